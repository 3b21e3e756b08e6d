using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Eofs;

/// <summary>A variable to analyse. Variables analysed together share their times, but not their grids.</summary>
/// <param name="Data">
/// The series, with its name, its transform and how its gaps are filled. A log transform stays on for the analysis.
/// </param>
/// <param name="Weights">A factor on each pixel's anomalies, row by row, as from <see cref="EofWeights"/>; null for none.</param>
public sealed record EofVariable(FillVariable Data, double[]? Weights = null)
{
    /// <summary>A gridded series with nothing particular to it but its weights.</summary>
    public EofVariable(SceneSeries series, double[]? weights = null)
        : this(new FillVariable(series), weights)
    {
    }
}
