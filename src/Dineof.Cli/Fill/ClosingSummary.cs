using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;

namespace Dineof.Cli.Fill;

/// <summary>What a fill prints when it is done: how it went, and where things are.</summary>
internal static class ClosingSummary
{
    private const int MostFilesListed = 12;

    /// <summary>In the order in which they are listed.</summary>
    private static readonly (string Name, string Content)[] Known =
    [
        ("filled.nc", "filled values, errors and flags"),
        ("filled", "filled scenes"),
        ("error", "their errors, as one standard deviation"),
        ("flags", "which pixels are filled, outliers or unconstrained"),
        ("outlier_score", "how unusual each observation is"),
        ("oi_analysis", "the EOF-based optimal interpolation"),
        ("oi_error", "its uncalibrated error"),
        ("modes.nc", "the mean and the modes"),
        ("summary.json", "figures, settings and warnings"),
        ("report.html", "pictures: open it in a browser"),
    ];

    /// <param name="output">Standard output.</param>
    /// <param name="outcome">The fill.</param>
    /// <param name="time">How long it took.</param>
    /// <param name="written">The names in the output folder; a folder's ends with a separator.</param>
    public static void Write(TextWriter output, FillOutcome outcome, TimeSpan time, IReadOnlyList<string> written)
    {
        var result = outcome.Result;
        output.WriteLine(
            $"Filled {Words.Count(outcome.Descriptions[0].Scenes.Count, "scene")} in {Words.Duration(time)}: "
            + $"{outcome.Method}, {Words.Count(result.Modes, "mode")}.");
        foreach (var (variable, filled) in outcome.Variables.Zip(result.Variables))
        {
            var summary = filled.Summary;
            string?[] figures =
            [
                Words.Count(summary.SeaPixels, "sea pixel"),
                $"{100 * SummaryJson.CloudCover(summary):0}% gaps",
                double.IsFinite(summary.CvRms)
                    ? $"cross-validation error {summary.CvRms:G3} {SummaryJson.ErrorUnits(variable)}".TrimEnd()
                    : null,
                summary.Outliers > 0 ? Words.Count(summary.Outliers, "outlier") : null,
            ];
            output.WriteLine(Words.Printable($"  {variable.Description.Variable}: {string.Join(", ", figures.OfType<string>())}"));
        }

        ListFiles(output, outcome.Settings.Get(OutputSettings.Output), written);
    }

    private static void ListFiles(TextWriter output, string folder, IReadOnlyList<string> written)
    {
        var rows = written
            .Select(name => (Name: name, Place: Array.FindIndex(Known, known => known.Name == Path.TrimEndingDirectorySeparator(name))))
            .OrderBy(row => row.Place < 0 ? Known.Length : row.Place)
            .ThenBy(row => row.Name, StringComparer.Ordinal)
            .ToList();
        var width = rows.Where(row => row.Place >= 0).Max(row => row.Name.Length);
        output.WriteLine($"In {folder}:");
        foreach (var (name, place) in rows.Take(MostFilesListed))
        {
            output.WriteLine(Words.Printable(place < 0 ? $"  {name}" : $"  {name.PadRight(width)}  {Known[place].Content}"));
        }

        if (rows.Count > MostFilesListed)
        {
            output.WriteLine($"  and {rows.Count - MostFilesListed} more");
        }
    }
}
