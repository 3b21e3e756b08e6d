using Dineof.Common;
using Dineof.Kernels;
using Dineof.Reports.Fill;
using Dineof.Reports.Pages;
using Dineof.Scenes;

namespace Dineof.Reports;

/// <summary>The page that shows a fill.</summary>
internal static class FillReport
{
    /// <summary>Begins the second half of the page.</summary>
    public const string MethodHeading = "How the fill was made";

    // With the charts and the text, whose sizes have their own bounds, these keep the page under 15 MB.
    private const int SceneBytes = 10_000_000;
    private const int ModeCells = 900_000;
    private const int MostVariables = 4;
    private const int MostModes = 4;
    private const int MostStations = 24;

    /// <summary>Writes the page, and leaves the stream open.</summary>
    public static void Write(FillReportInput input, Stream output, int threads = 0, CancellationToken cancellation = default)
    {
        var timeline = new Timeline(input.Times);
        var main = input.Main;
        var subtitle = Phrases.Extent(timeline, main.Variable.Domain);
        using var page = new Page(output, input.Run, "Gap fill", Phrases.Title(main.Variable), subtitle);
        page.Headlines(Headlines(input));
        page.Warnings();
        if (input.Variables.FirstOrDefault(variable => variable.Transform == Transform.Log) is { } logarithmic)
        {
            page.Paragraph(LogErrors(logarithmic.Summary.GapError));
        }

        foreach (var (index, profile) in input.Profiles.Take(MostVariables).Index())
        {
            profile.Write(page, $"levels-{index + 1}");
        }

        if (input.Variables.Count > 1)
        {
            page.Table(
                ["Variable", "Filled", "Error at withheld values", "Expected error in the gaps", "Outliers"],
                input.Variables.Take(40).Select(Row));
        }

        using (var workers = new Workers(threads, cancellation))
        {
            var shown = Math.Min(MostVariables, input.Variables.Count);
            for (var index = 0; index < shown; index++)
            {
                WriteVariable(page, input, index, shown, timeline, workers);
            }
        }

        SensorSection.Write(page, input, timeline);
        page.Heading(MethodHeading);
        if (timeline.Count > 1)
        {
            WriteMethod(page, input, timeline);
        }
        else
        {
            page.Paragraph("A single scene is kriged from its own observations. Its errors were measured in its gaps, moved elsewhere.");
        }

        page.Finish("viewer.js");
    }

    private static void WriteMethod(Page page, FillReportInput input, Timeline timeline)
    {
        page.Figures(input.CvCurve.Count > 0
            ? [FillCharts.CrossValidation(input), FillCharts.CloudCover(input, timeline, 600)]
            : [FillCharts.CloudCover(input, timeline, 1000)]);
        if (input.Modes is { Count: > 0 } modes)
        {
            page.Heading("Leading modes");
            const string Introduction = "A mode adds its pattern times its amplitude to the mean. The patterns are scaled to an RMS of 1.";
            FillCharts.Modes(input, modes, MostModes).Write(page, Introduction, timeline, MostModes, ModeCells);
        }
    }

    private static void WriteVariable(Page page, FillReportInput input, int index, int shown, Timeline timeline, Workers workers)
    {
        var variable = input.Variables[index];
        var name = index == 0 ? "filled" : $"filled-{index + 1}";
        var heading = variable.HasAnalysis ? "Observed, filled and analysed" : "Observed and filled";
        page.Heading(shown > 1 ? $"{heading}: {Phrases.Title(variable.Variable)}" : heading);
        if (variable.Variable.Domain is GridDomain grid)
        {
            new SceneViewer(input, variable, grid, timeline).Write(page, name, SceneBytes / shown, workers);
            if (timeline.Count > 1)
            {
                var inTime = new SeriesInTime(variable, timeline);
                page.Figures([.. inTime.Regions(index == 0 ? input.Means : []), .. inTime.Pixel(name, workers)]);
            }

            if (index == 0 && input.Ensemble is { } ensemble)
            {
                page.Heading("The fill and its members");
                page.Figures(MemberMaps.Draw(input, ensemble, grid, timeline));
            }
        }
        else if (variable.Variable.Domain is StationDomain { Names: var names })
        {
            var stations = Math.Min(names.Count, MostStations / shown);
            page.Paragraph(stations < names.Count ? $"The first {stations} of the {Words.Count(names.Count)} stations are shown." : "");
            page.Figures(FillCharts.Stations(variable, names, timeline, stations, name));
        }
    }

    private static List<(string, string)> Headlines(FillReportInput input)
    {
        var (main, summary) = (input.Main, input.Main.Summary);
        var units = Words.ErrorUnits(main.Variable.Units, main.Transform);
        return
        [
            (FilledShare(main), $"of the values were missing, and are filled: {Words.Count(summary.Filled)} in all"),
            (Words.Quantity(summary.CvRms, units), double.IsFinite(summary.CvRms)
                ? "RMS error at observations that were withheld to test the fill"
                : "No observations were withheld, so the error was not measured"),
            (Words.Quantity(summary.GapError, units), "RMS error to expect in the real gaps, from the error maps"),
            input.Modes is { Count: > 0 } modes && main.Field.Count > 1
                ? (Words.Count(modes.Count, "mode"), $"kept by the {input.Method} method")
                : (input.Method, "was the method"),
            (Words.Count(summary.Outliers), $"of {Words.Count(summary.Observed, "observation")} are flagged as outliers"),
        ];
    }

    private static string LogErrors(double example) =>
        "Errors marked log10 are those of the values' logarithms, and so are relative"
        + (double.IsFinite(example) ? $": {Words.Number(example)} is about {Words.Percent(Math.Pow(10, example) - 1, 1)}." : ".");

    private static string[] Row(FillReportVariable variable)
    {
        var (summary, units) = (variable.Summary, Words.ErrorUnits(variable.Variable.Units, variable.Transform));
        var name = Phrases.Title(variable.Variable);
        return
        [
            name,
            FilledShare(variable),
            Words.Quantity(summary.CvRms, units),
            Words.Quantity(summary.GapError, units),
            Words.Count(summary.Outliers),
        ];
    }

    private static string FilledShare(FillReportVariable variable) =>
        Words.Percent((double)variable.Summary.Filled / variable.Summary.SeaPixels / variable.Field.Count);
}
