using Dineof.Cli.Terminal;
using Dineof.Formats.InSitu;
using Dineof.Reports.Pages;
using Dineof.Validation;

namespace Dineof.Cli.Validate;

/// <summary>The tables that a validation ends with on standard output.</summary>
internal static class ValidationSummary
{
    public static void Print(TextWriter output, ValidationOutcome outcome)
    {
        var (result, units) = (outcome.Result, Phrases.ErrorUnits(outcome.Description.Units, outcome.Transform));
        output.WriteLine(
            $"{Words.Count(result.Scenes.Count, "scene")} taken from {result.CoverBefore:0%} to {result.CoverAfter:0%} cloud; "
            + $"{Words.Count(result.Best.Overall.Count, "hidden value")} over {Words.Count(result.Repeats.Count, "repeat")}."
            + (units.Length > 0 ? $" Errors are in {units}." : ""));
        output.WriteLine();
        output.WriteLine(Row("Method", "RMS", "Bias", "MAE", "Correlation", "95% covers", "Seconds"));
        foreach (var method in result.Methods)
        {
            var scores = method.Overall;
            output.WriteLine(Row(
                [method.Method.Title(), .. Misses(scores), Phrases.Number(scores.Mae), Phrases.Number(scores.Correlation),
                Phrases.Percent(scores.Coverage95, 1), $"{method.Seconds:0.00}"]));
        }

        if (outcome.InSitu is var (matches, matchUps))
        {
            PrintInSitu(output, matches, matchUps);
        }

        output.WriteLine();
    }

    private static void PrintInSitu(TextWriter output, InSituMatches matches, MatchUpResult scores)
    {
        output.WriteLine();
        output.WriteLine(
            $"In situ: {Words.Count(matches.MatchUps.Count, "match-up")}, {scores.ClearBefore.Count:N0} of them at clear pixels.");
        output.WriteLine(Words.Printable(string.Join(' ', matches.Notes)));
        foreach (var (reason, rows, line) in matches.Unused)
        {
            output.WriteLine($"  {Words.Count(rows, "row")} not used, from line {line}: {reason.Text}.");
        }

        output.WriteLine();
        output.WriteLine(Row("Method", "Clear RMS", "Clear bias", "Cloudy RMS", "Cloudy bias"));
        output.WriteLine(Row(["Satellite", .. Misses(scores.ClearBefore)]));
        foreach (var method in scores.Methods)
        {
            output.WriteLine(Row([method.Method.Title(), .. Misses(method.ClearAfter), .. Misses(method.Cloudy)]));
        }
    }

    private static string[] Misses(Scores scores) =>
        [Phrases.Number(scores.Rms), Phrases.Signed(scores.Bias, scores.Rms).Replace('−', '-')];

    private static string Row(params string[] cells) =>
        cells[0].PadRight(15) + string.Concat(cells.Skip(1).Select(cell => cell.PadLeft(13)));
}
