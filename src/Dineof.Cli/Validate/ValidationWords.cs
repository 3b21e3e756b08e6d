using Dineof.Common;
using Dineof.Validation;
using Dineof.Workflows;

namespace Dineof.Cli.Validate;

/// <summary>The tables that a validation ends with on standard output.</summary>
internal static class ValidationWords
{
    public static IEnumerable<string> Of(ValidationSummary summary) =>
    [
        $"{Words.Count(summary.Scenes, "scene")} taken from {summary.CoverBefore:0%} to {summary.CoverAfter:0%} cloud; "
            + $"{Words.Count(summary.Methods.Max(method => method.UnderClouds.Count), "hidden value")} "
            + $"over {Words.Count(summary.Repeats, "repeat")}."
            + (summary.ErrorUnits.Length > 0 ? $" Errors are in {summary.ErrorUnits}." : ""),
        "",
        Row("Method", "RMS", "Bias", "MAE", "Correlation", "95% covers", "Seconds"),
        .. summary.Methods.Select(UnderClouds),
        .. summary.Satellite is { } satellite ? InSitu(summary, satellite) : [],
        "",
    ];

    private static string UnderClouds(MethodFigures method)
    {
        var figures = method.UnderClouds;
        return Row(
        [
            method.Method.Title(), .. Misses(figures), Words.Number(figures.Mae), Words.Number(figures.Correlation),
            Words.Percent(figures.Coverage95, 1), $"{method.Seconds:0.00}",
        ]);
    }

    private static IEnumerable<string> InSitu(ValidationSummary summary, ErrorFigures satellite) =>
    [
        "",
        $"In situ: {Words.Count(summary.MatchUps, "match-up")}, {satellite.Count:N0} of them at clear pixels.",
        .. summary.InSituNotes.Select(note => $"  {note}"),
        "",
        Row("Method", "Clear RMS", "Clear bias", "Cloudy RMS", "Cloudy bias"),
        Row(["Satellite", .. Misses(satellite)]),
        .. summary.Methods.Select(method => Row([method.Method.Title(), .. Misses(method.InSituClear), .. Misses(method.InSituCloudy)])),
    ];

    private static string[] Misses(ErrorFigures? figures) =>
        figures is null ? [] : [Words.Number(figures.Rms), Words.Signed(figures.Bias, figures.Rms).Replace('−', '-')];

    private static string Row(params string[] cells) =>
        cells[0].PadRight(15) + string.Concat(cells.Skip(1).Select(cell => cell.PadLeft(13)));
}
