using Dineof.Cli.Hosting;
using Dineof.Cli.Reporting;
using Dineof.Cli.Results;
using Dineof.Formats.Tables;
using Dineof.Formats.Writing;
using Dineof.Reports;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Cli.Validate;

/// <summary>Writes a validation's files.</summary>
internal static class ValidationFiles
{
    public static void Write(ValidationOutcome outcome, ResultFolder folder, WriteRun run) =>
        folder.Write(new(), () => WriteData(outcome, folder, run), page => ValidationReport.Write(ReportInput(outcome), page));

    private static void WriteData(ValidationOutcome outcome, ResultFolder folder, WriteRun run)
    {
        using (var json = File.Create(folder.PathOf("validation.json")))
        {
            JsonStyle.Write(ValidationJson.Of(outcome), json);
        }

        MaskFile.Describe(outcome).Save(folder.PathOf(MaskFile.Name), OutputFormat.NetCdf, run);
        if (outcome.InSitu is var (_, scores))
        {
            WriteMatchUps(folder.PathOf("match-ups.csv"), outcome, scores);
        }
    }

    private static void WriteMatchUps(string path, ValidationOutcome outcome, MatchUpResult scores)
    {
        var columns = outcome.Description.Grid.Columns;
        object? InDataUnits(float value) =>
            !float.IsFinite(value) ? null : outcome.Transform == Transform.Log ? MathF.Pow(10, value) : value;
        CsvOutput.Write(
            path,
            ["line", "scene_time", "row", "column", "in_situ", "satellite", .. scores.Methods.Select(method => method.Method.Key())],
            scores.MatchUps.Select((matchUp, index) => (object?[])
            [
                matchUp.Line, outcome.Description.Scenes[matchUp.Scene].Time, matchUp.Pixel / columns, matchUp.Pixel % columns,
                (float)matchUp.Value, InDataUnits(scores.Satellite[index]),
                .. scores.Methods.Select(method => InDataUnits(method.Estimates[index])),
            ]));
    }

    private static ValidationReportInput ReportInput(ValidationOutcome outcome) => new(
        ReportInputs.Run(outcome.Provenance, outcome.Warnings),
        ReportInputs.Variable(outcome.Description),
        outcome.Transform,
        ReportInputs.Times(outcome.Description),
        outcome.Result)
    {
        InSitu = outcome.InSitu is var (matches, scores)
            ? new(scores, matches.Notes, [.. matches.Unused.Select(unused => (unused.Reason.Text, unused.Rows))])
            : null,
    };
}
