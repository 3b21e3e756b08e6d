using Dineof.Cli.Terminal;
using Dineof.Reports.Pages;

namespace Dineof.Cli.Fill;

/// <summary>What a fill prints about how it went.</summary>
internal static class ClosingSummary
{
    public static IEnumerable<string> OfScenes(FinishedFill fill, TimeSpan time) => Lines(fill, time, "scene", "sea pixel");

    public static IEnumerable<string> OfStations(FinishedFill fill, TimeSpan time) => Lines(fill, time, "time step", "station");

    private static IEnumerable<string> Lines(FinishedFill fill, TimeSpan time, string step, string place)
    {
        yield return $"Filled {Words.Count(fill.Descriptions[0].Scenes.Count, step)} in {Words.Duration(time)}: "
            + $"{fill.Method}, {Words.Count(fill.Result.Modes, "mode")}.";
        foreach (var (variable, summary) in fill.Variables.Zip(fill.Result.Variables.Select(filled => filled.Summary)))
        {
            var units = Phrases.ErrorUnits(variable.Description.Units, variable.Transform);
            string?[] figures =
            [
                Words.Count(summary.SeaPixels, place),
                $"{100 * SummaryJson.CloudCover(summary):0}% gaps",
                double.IsFinite(summary.CvRms) ? $"cross-validation error {Phrases.Quantity(summary.CvRms, units)}" : null,
                summary.Outliers > 0 ? Words.Count(summary.Outliers, "outlier") : null,
            ];
            yield return $"  {variable.Description.Variable}: {string.Join(", ", figures.OfType<string>())}";
        }
    }
}
