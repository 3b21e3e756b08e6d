using Dineof.Formats.Tables;
using Dineof.Reports;
using Dineof.Scenes;
using Dineof.Validation;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Validate;

/// <summary>Writes a validation's files.</summary>
internal static class ValidationFiles
{
    public static void Write(FinishedValidation validation, JobRun run, ResultFolder folder, int threads)
    {
        folder.Write(
            threads, () => WriteData(validation, run, folder, threads), page => ValidationReport.Write(ReportInput(validation, run), page));
        folder.WriteSummary(new(validation), ValidationJsonContext.Default.ValidationJson, "validation.json");
    }

    private static void WriteData(FinishedValidation validation, JobRun run, ResultFolder folder, int threads)
    {
        if (validation.Table is { } table)
        {
            MaskFile.WriteTable(folder.PathOf(MaskFile.NameForStations), table, validation.Result);
            return;
        }

        MaskFile.Describe(validation, run.Provenance).Save(folder.PathOf(MaskFile.Name), run: new(threads, null, run.Cancellation));
        if (validation.InSitu is var (_, scores))
        {
            WriteMatchUps(folder.PathOf("match-ups.csv"), validation, scores);
        }
    }

    private static void WriteMatchUps(string path, FinishedValidation validation, MatchUpResult scores)
    {
        var columns = validation.Description.Grid.Columns;
        object? InDataUnits(float value) =>
            float.IsFinite(value) ? (float)validation.Transform.Inverse(value) : null;
        List<(string Name, float[] Values)> estimates = [.. scores.Methods.Select(method => (method.Method.Key(), method.Estimates))];
        if (scores.Analysis is { } analysis)
        {
            estimates.Add(("analysis", analysis.Values));
        }

        CsvOutput.Write(
            path,
            ["line", "scene_time", "row", "column", "in_situ", "satellite", .. estimates.Select(estimate => estimate.Name)],
            scores.MatchUps.Select((matchUp, index) => (object?[])
            [
                matchUp.Line, validation.Description.Scenes[matchUp.Scene].Time, matchUp.Pixel / columns, matchUp.Pixel % columns,
                (float)matchUp.Value, InDataUnits(scores.Satellite[index]),
                .. estimates.Select(estimate => InDataUnits(estimate.Values[index])),
            ]));
    }

    private static ValidationReportInput ReportInput(FinishedValidation validation, JobRun run) => new(
        ReportInputs.Run(run),
        validation.Table is { } table ? ReportInputs.Variable(table) : ReportInputs.Variable(validation.Description),
        validation.Transform,
        ReportInputs.Times(validation.Description),
        validation.Result)
    {
        Levels = ReportInputs.Levels(validation.Description),
        InSitu = validation.InSitu is var (matches, scores)
            ? new(scores, matches.Notes, [.. matches.Unused.Select(unused => (unused.Reason.Text, unused.Rows))])
            : null,
    };
}
