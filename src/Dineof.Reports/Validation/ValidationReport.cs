using Dineof.Common;
using Dineof.Reports.Pages;
using Dineof.Reports.Validation;
using Dineof.Validation;

namespace Dineof.Reports;

/// <summary>The page that shows a validation.</summary>
internal static class ValidationReport
{
    /// <summary>Writes the page, and leaves the stream open.</summary>
    public static void Write(ValidationReportInput input, Stream output)
    {
        var (result, timeline) = (input.Result, new Timeline(input.Times));
        var units = Words.ErrorUnits(input.Variable.Units, input.Transform);
        var subtitle = Phrases.Extent(timeline, input.Variable.Domain);
        using var page = new Page(output, input.Run, "Validation", Phrases.Title(input.Variable), subtitle);
        page.Headlines(Headlines(result, units));
        page.Warnings();

        var areClouds = result is { Gaps: ValidationGaps.Clouds, IsOfStations: false };
        page.Heading(result.IsOfStations ? "In virtual outages" : areClouds ? "Under virtual clouds" : "In scenes that were hidden whole");
        page.Paragraph("The values that are scored reached no fit, choice of model or calibration. The bias is the fill less the truth.");
        page.Table(
            [
                "Method", Words.Labelled("RMS", units), "Range over repeats", Words.Labelled("Bias", units),
                Words.Labelled("MAE", units),
                "Correlation", Words.Labelled("Stated error", units), "Inside the 95% interval", "Time (s)",
            ],
            result.Methods.Select(Row),
            marked: result.Methods.ToList().IndexOf(result.Best));
        var charts = new ValidationCharts(result, units);
        Figure[] inTime = result.IsOfStations ? [charts.ErrorByGapLength()] : [charts.ErrorByGapLength(), charts.ErrorByScene(timeline)];
        Figure[] byLevel = input.Levels is { } levels ? [charts.ErrorByLevel(levels)] : [];
        page.Figures(areClouds ? [.. byLevel, charts.ErrorByDepth(), .. inTime] : [.. byLevel, .. inTime]);

        if (result.LeakSign != 0)
        {
            WriteLeaks(page, result, units);
        }

        page.Heading("Truth against fill");
        page.Paragraph(input.Levels is null ? "" : $"The maps are of {input.Levels.Labels[result.Example.Level]}.");
        if (input.Variable.Domain is GridDomain grid)
        {
            page.Figures(TruthPictures.Example(input, grid, timeline));
        }

        page.Figures(TruthPictures.Densities(result, units));
        page.Heading("Are the error maps honest?");
        page.Figures(areClouds ? [charts.Coverage(), charts.CoverageByDepth()] : [charts.Coverage()]);
        MemberSection.Write(page, result, units);
        if (input.InSitu is { } inSitu)
        {
            WriteInSitu(page, inSitu, units);
        }

        page.Finish();
    }

    private static IEnumerable<(string, string)> Headlines(ValidationResult result, string units)
    {
        var best = result.Best;
        yield return (Words.Quantity(best.Overall.Rms, units), $"RMS error of the best method: {best.Method.Title()}");
        if (result.Methods.FirstOrDefault(method => method.Method == ValidationMethod.Classic) is { } classic && classic != best)
        {
            yield return (Words.Percent(1 - (best.Overall.Rms / classic.Overall.Rms)), "less error than classic DINEOF");
        }

        if (double.IsFinite(best.Overall.Coverage95))
        {
            yield return (Words.Percent(best.Overall.Coverage95, 1), "of the hidden values lie inside its 95% interval");
        }

        yield return (
            $"{Words.Percent(result.CoverBefore)} to {Words.Percent(result.CoverAfter)}",
            result.IsOfStations
                ? $"missing at {Words.Count(result.Scenes.Count, "time step")}, without and with virtual outages"
                : $"cloud on {Words.Count(result.Scenes.Count, "scene")}, without and with virtual clouds");
        yield return (Words.Count(best.Overall.Count), $"hidden values, over {Words.Count(result.Repeats.Count, "repeat")}");
    }

    private static string[] Row(MethodScores method)
    {
        var (scores, repeats) = (method.Overall, method.ByRepeat.Select(repeat => repeat.Scores.Rms).ToList());
        return
        [
            method.Method.Title(),
            Words.Number(scores.Rms),
            repeats.Count > 1 ? $"{Words.Number(repeats.Min())} to {Words.Number(repeats.Max())}" : Words.Missing,
            Words.Signed(scores.Bias, scores.Rms),
            Words.Number(scores.Mae),
            double.IsFinite(scores.Correlation) ? $"{scores.Correlation:0.000}" : Words.Missing,
            Words.Number(scores.StatedError),
            Words.Percent(scores.Coverage95, 1),
            $"{method.Seconds:0.00}",
        ];
    }

    private static void WriteLeaks(Page page, ValidationResult result, string units)
    {
        page.Heading("What missed cloud costs");
        page.Paragraph(
            $"Cloud got through the mask at {Words.Count(result.Leaked, "pixel")}, on the virtual clouds' rims and in specks inside them. "
            + $"The methods saw those as observations that are too {(result.LeakSign < 0 ? "low" : "high")}. They are not scored.");
        page.Table(
            ["Method", Words.Labelled("RMS with leaks", units), Words.Labelled("RMS without", units), "Ratio", "Leaks flagged"],
            from method in result.Methods
            let without = method.Leaks?.WithoutLeaks.Rms ?? double.NaN
            select new[]
            {
                method.Method.Title(), Words.Number(method.Overall.Rms), Words.Number(without), Words.Number(method.Overall.Rms / without),
                Words.Percent(method.Leaks?.FlaggedShare ?? double.NaN, 1),
            });
    }

    private static void WriteInSitu(Page page, InSituReportInput inSitu, string units)
    {
        var result = inSitu.Result;
        string[] Cells(Scores scores) =>
            [Words.Number(scores.Rms), Words.Signed(scores.Bias, scores.Rms), Words.Percent(scores.Coverage95)];
        page.Heading("Against in-situ measurements");
        page.Paragraph(
            $"{Words.Count(result.MatchUps.Count, "match-up")}: {Words.Count(result.ClearBefore.Count)} at clear pixels and "
            + $"{Words.Count(result.MatchUps.Count - result.ClearBefore.Count)} under cloud. {string.Join(' ', inSitu.Notes)}");
        string[] Columns(string group) =>
            [Words.Labelled($"{group}: RMS", units), Words.Labelled($"{group}: bias", units), $"{group}: inside the 95% interval"];
        List<string[]> rows = [["Satellite, before reconstruction", .. Cells(result.ClearBefore), .. Cells(new())]];
        if (result.Analysis is { } analysis)
        {
            rows.Add(["Multiscale analysis", .. Cells(analysis.Clear), .. Cells(analysis.Cloudy)]);
        }

        rows.AddRange(result.Methods.Select(each => (string[])[each.Method.Title(), .. Cells(each.ClearAfter), .. Cells(each.Cloudy)]));
        page.Table(["Against the measurements", .. Columns("Clear"), .. Columns("Cloudy")], rows);
        page.Figures(TruthPictures.MatchUps(result, result.Methods[0], units));
        if (inSitu.Unused.Count > 0)
        {
            page.Table(["Rows not used", "Count"], inSitu.Unused.Select(unused => new[] { unused.Reason, Words.Count(unused.Rows) }));
        }
    }
}
