namespace Dineof;

/// <summary>How far a long computation has come.</summary>
/// <param name="Stage">What is being done, in a few plain words.</param>
/// <param name="Fraction">The estimated share of the whole computation that is done, 0 to 1.</param>
public readonly record struct StageProgress(string Stage, double Fraction);
