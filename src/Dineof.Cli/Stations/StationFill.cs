using System.Text.Json.Nodes;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Results;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Reading;
using Dineof.Formats.Tables;
using Dineof.Reports;

namespace Dineof.Cli.Stations;

/// <summary><c>dineof fill</c> for station tables: the same pipeline, with CSV in and out.</summary>
internal static class StationFill
{
    /// <summary>The settings that <c>fill</c> has for tables alone.</summary>
    public static IReadOnlyList<Setting> Settings => TableSettings.All;

    public static bool Accepts(IReadOnlyList<string> inputs) => StationFiles.AreTables(Folders.WithoutSystemFolders(inputs));

    public static void Run(CommandContext context)
    {
        var (values, timings) = (context.Settings, new Timings());
        var options = FillSettings.ToFillOptions(values);
        var tables = timings.Measure("read", () => StationInputs.Read(values, completeTimes: true, OnlyForGrids(values)));
        var memory = Filling.FillMemory.Estimate(tables.Sum(table => table.Stations.Count), tables[0].Times.Count, options);
        MemoryCheck.Require(context, memory, tables[0].Files[0], "Read less with --from and --to.");
        using var folder = new ResultFolder(context, StationInputs.Files(values, tables), "fill");
        folder.Warn(tables.SelectMany(table => table.Warnings));

        var variables = StationInputs.ToVariables(values, tables);
        var result = timings.Measure("fill", () => InputNaming.Around(
            FillInputs.Named(values),
            () => Filling.GapFiller.Fill(variables, options, context.Progress.Part(0, 0.8), context.Cancellation)));
        folder.Warn(result.Warnings);

        context.Progress.Report(new("Writing", 0.8));
        var outcome = new FinishedFill(result, [.. tables.Select(table => table.Describe())], values, folder.Provenance, folder.Warnings);
        void WriteTables()
        {
            foreach (var (v, table) in tables.Index())
            {
                var path = folder.PathOf(v == 0 ? "filled" : $"filled-{v + 1}");
                FilledTable.Write(path, table, result.Variables[v], OutputSettings.Layers(values));
            }
        }

        folder.Write(
            timings, WriteTables, page => FillReport.Write(ReportOf(outcome, tables), page, options.Threads, context.Cancellation));
        folder.Finish(SummaryOf(outcome, tables, timings), ClosingSummary.OfStations(outcome, timings.Total));
    }

    /// <summary>All that <c>fill</c> has beyond what is named here, so that a new option is refused rather than ignored.</summary>
    private static IEnumerable<Setting> OnlyForGrids(SettingValues values) => values.Settings.Except(
    [
        .. InputSettings.All, .. OutputSettings.Folder, .. JointSettings.All, .. TableSettings.All, .. CommonSettings.All,
        .. FillSettings.All.Where(setting => setting != FillSettings.Cv || FillSettings.WithheldMask(values) is null),
        OutputSettings.OiAnalysis, OutputSettings.OiError,
    ]);

    private static FillReportInput ReportOf(FinishedFill outcome, StationTable[] tables) =>
        outcome.ToReport(tables.Select(table => new ReportVariable(table.Variable, table.Units, new StationDomain(table.Stations))));

    private static JsonObject SummaryOf(FinishedFill outcome, StationTable[] tables, Timings timings)
    {
        var summary = SummaryJson.Of(outcome, timings);
        summary["stations"] = JsonStyle.Texts(tables[0].Stations);
        return summary;
    }
}
