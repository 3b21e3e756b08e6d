namespace Dineof.Filling;

/// <summary>One step of the mode search.</summary>
/// <param name="Modes">The mode count tried.</param>
/// <param name="Rms">The RMS error at the withheld pixels: in the transform's units for one variable, in scaled units for several.</param>
/// <param name="Iterations">The rounds spent on it.</param>
public readonly record struct CvPoint(int Modes, double Rms, int Iterations);
