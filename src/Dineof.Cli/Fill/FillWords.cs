using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Fill;

/// <summary>What a fill prints about how it went.</summary>
internal static class FillWords
{
    public static IEnumerable<string> Of(FillSummary fill)
    {
        yield return $"Filled {Words.Count(fill.Scenes, fill.IsOfStations ? "time step" : "scene")} in {Words.Duration(fill.Elapsed)}: "
            + (fill.Scenes > 1 ? $"{fill.Method}, {Words.Count(fill.Modes, "mode")}." : $"{fill.Method}.");
        foreach (var variable in fill.Variables)
        {
            string?[] figures =
            [
                variable.Levels.Count > 0 ? Words.Count(variable.Levels.Count, "level") : null,
                Words.Count(variable.SeaPixels, fill.IsOfStations ? "station" : "sea pixel"),
                $"{100 * variable.CloudCover:0}% gaps",
                double.IsFinite(variable.CvRms) ? $"cross-validation error {Words.Quantity(variable.CvRms, variable.ErrorUnits)}" : null,
                variable.Outliers > 0 ? Words.Count(variable.Outliers, "outlier") : null,
            ];
            yield return $"  {variable.Name}: {string.Join(", ", figures.OfType<string>())}";
        }
    }
}
