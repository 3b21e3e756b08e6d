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

    /// <summary>What is filled: the levels that the data is a stack of, or the data itself.</summary>
    internal IReadOnlyList<FillVariable> Levels { get => field ?? [Data]; private init; }

    /// <summary>Levels are filled each in its own scale, but analysed as one variable, in its own units.</summary>
    internal static EofVariable OfLevels(IReadOnlyList<FillVariable> levels, double[]? weights) =>
        new(levels[0] with { Series = SceneSeries.Stack([.. levels.Select(level => level.Series)]) }, weights) { Levels = levels };
}
