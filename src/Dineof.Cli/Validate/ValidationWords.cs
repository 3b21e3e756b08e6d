using Dineof.Common;
using Dineof.Validation;
using Dineof.Workflows;

namespace Dineof.Cli.Validate;

/// <summary>The tables that a validation ends with on standard output.</summary>
internal static class ValidationWords
{
    public static IEnumerable<string> Of(ValidationSummary summary) =>
    [
        $"{Words.Count(summary.Scenes, summary.IsOfStations ? "time step" : "scene")} taken from {summary.CoverBefore:0%} "
            + $"to {summary.CoverAfter:0%} {(summary.IsOfStations ? "missing" : "cloud")}; "
            + $"{Words.Count(summary.Methods.Max(method => method.UnderClouds.Count), "hidden value")} "
            + $"over {Words.Count(summary.Repeats, "repeat")}."
            + (summary.ErrorUnits.Length > 0 ? $" Errors are in {summary.ErrorUnits}." : ""),
        "",
        Row("Method", "RMS", "Bias", "MAE", "Correlation", "95% covers", "Seconds"),
        .. summary.Methods.Select(UnderClouds),
        .. summary.Methods[0].WithoutLeaks is null ? [] : Leaks(summary),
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

    private static IEnumerable<string> Leaks(ValidationSummary summary) =>
    [
        "",
        $"Leaks: cloud got through at {Words.Count(summary.Leaked, "pixel")}, which are not scored.",
        "",
        Row("Method", "RMS with", "Without", "Ratio", "Flagged"),
        .. summary.Methods.Select(method => Row(
            method.Method.Title(),
            Words.Number(method.UnderClouds.Rms),
            Words.Number(method.WithoutLeaks?.Rms ?? double.NaN),
            Words.Number(method.UnderClouds.Rms / method.WithoutLeaks?.Rms ?? double.NaN),
            Words.Percent(method.LeaksFlagged, 1))),
    ];

    private static IEnumerable<string> InSitu(ValidationSummary summary, ErrorFigures satellite) =>
    [
        "",
        $"In situ: {Words.Count(summary.MatchUps, "match-up")}, {satellite.Count:N0} of them at clear pixels.",
        .. summary.InSituNotes.Select(note => $"  {note}"),
        "",
        Row("Method", "Clear RMS", "Clear bias", "95% covers", "Cloudy RMS", "Cloudy bias", "95% covers"),
        Row(["Satellite", .. Misses(satellite)]),
        .. summary.AnalysisClear is null ? [] : new[] { InSitu("Analysis", summary.AnalysisClear, summary.AnalysisCloudy) },
        .. summary.Methods.Select(method => InSitu(method.Method.Title(), method.InSituClear, method.InSituCloudy)),
    ];

    private static string InSitu(string title, params ErrorFigures?[] groups) =>
        Row([title, .. groups.OfType<ErrorFigures>().SelectMany(group => Misses(group).Append(Words.Percent(group.Coverage95, 1)))]);

    private static string[] Misses(ErrorFigures figures) =>
        [Words.Number(figures.Rms), Words.Signed(figures.Bias, figures.Rms).Replace('−', '-')];

    private static string Row(params string[] cells) =>
        cells[0].PadRight(15) + string.Concat(cells.Skip(1).Select(cell => cell.PadLeft(13)));
}
