using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>
/// The EOF part of a fill. A variable's transformed value at pixel p in scene t is
/// Mean[p] + Scale Σ Spatial[j][p] SingularValues[j] Temporal[j][t].
/// </summary>
/// <param name="Variables">The spatial part of each variable. A mode has unit length over all of them together.</param>
/// <param name="SingularValues">One for each mode, falling.</param>
/// <param name="Temporal">For each mode, one value a scene; of unit length over the scenes in the fit.</param>
/// <param name="VarianceExplained">Each mode's share of the filled field's variance, 0 to 1.</param>
/// <param name="FittedScenes">How many scenes the modes were fitted on.</param>
internal sealed record ModeSet(
    IReadOnlyList<SpatialModes> Variables, double[] SingularValues, double[][] Temporal, double[] VarianceExplained, int FittedScenes)
{
    public int Count => SingularValues.Length;
}

/// <summary>One variable's share of a <see cref="ModeSet"/>. Maps are row-major, with NaN on land.</summary>
internal sealed record SpatialModes(int Rows, int Columns, Transform Transform, float[] Mean, double Scale, float[][] Spatial);
