using Dineof.Cli.Terminal;
using Dineof.Formats.InSitu;
using Dineof.Reports.Pages;
using Dineof.Validation;

namespace Dineof.Cli.Validate;

/// <summary>The tables that a validation ends with on standard output.</summary>
internal static class ValidationSummary
{
    public static IEnumerable<string> Lines(ValidationOutcome outcome)
    {
        var (result, units) = (outcome.Result, Phrases.ErrorUnits(outcome.Description.Units, outcome.Transform));
        yield return $"{Words.Count(result.Scenes.Count, "scene")} taken from {result.CoverBefore:0%} to {result.CoverAfter:0%} cloud; "
            + $"{Words.Count(result.Best.Overall.Count, "hidden value")} over {Words.Count(result.Repeats.Count, "repeat")}."
            + (units.Length > 0 ? $" Errors are in {units}." : "");
        yield return "";
        yield return Row("Method", "RMS", "Bias", "MAE", "Correlation", "95% covers", "Seconds");
        foreach (var method in result.Methods)
        {
            var scores = method.Overall;
            yield return Row(
                [method.Method.Title(), .. Misses(scores), Phrases.Number(scores.Mae), Phrases.Number(scores.Correlation),
                Phrases.Percent(scores.Coverage95, 1), $"{method.Seconds:0.00}"]);
        }

        if (outcome.InSitu is var (matches, matchUps))
        {
            foreach (var line in InSitu(matches, matchUps))
            {
                yield return line;
            }
        }

        yield return "";
    }

    private static IEnumerable<string> InSitu(InSituMatches matches, MatchUpResult scores)
    {
        yield return "";
        yield return $"In situ: {Words.Count(matches.MatchUps.Count, "match-up")}, {scores.ClearBefore.Count:N0} of them at clear pixels.";
        yield return string.Join(' ', matches.Notes);
        foreach (var (reason, rows, line) in matches.Unused)
        {
            yield return $"  {Words.Count(rows, "row")} not used, from line {line}: {reason.Text}.";
        }

        yield return "";
        yield return Row("Method", "Clear RMS", "Clear bias", "Cloudy RMS", "Cloudy bias");
        yield return Row(["Satellite", .. Misses(scores.ClearBefore)]);
        foreach (var method in scores.Methods)
        {
            yield return Row([method.Method.Title(), .. Misses(method.ClearAfter), .. Misses(method.Cloudy)]);
        }
    }

    private static string[] Misses(Scores scores) =>
        [Phrases.Number(scores.Rms), Phrases.Signed(scores.Bias, scores.Rms).Replace('−', '-')];

    private static string Row(params string[] cells) =>
        cells[0].PadRight(15) + string.Concat(cells.Skip(1).Select(cell => cell.PadLeft(13)));
}
