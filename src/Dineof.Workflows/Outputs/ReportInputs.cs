using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Tables;
using Dineof.Reports;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Outputs;

/// <summary>Restates what was read in the reports' terms, as the reports know no file format.</summary>
internal static class ReportInputs
{
    public static ReportVariable Variable(SeriesDescription description)
    {
        var grid = description.Grid;
        var domain = new GridDomain(grid.Rows, grid.Columns)
        {
            Y = grid.Y.Values,
            X = grid.X.Values,
            IsGeographic = grid.IsGeographic,
            Units = grid.X.Attributes.Text("units"),
            Latitudes = grid.Latitudes?.Values,
            Longitudes = grid.Longitudes?.Values,
        };
        return new(description.Variable, description.Units, domain) { LongName = description.Attributes.Text("long_name") };
    }

    public static ReportVariable Variable(StationTable table) => new(table.Variable, table.Units, new StationDomain(table.Stations));

    /// <summary>The level comes first, as a long title is cut off at its end.</summary>
    public static ReportVariable AtLevel(ReportVariable variable, SeriesDescription series) =>
        series.Levels?.Label(series.Level) is not { } label ? variable : variable with
        {
            Whole = variable,
            Name = $"{label}, {variable.Name}",
            LongName = variable.LongName is null ? null : $"{variable.LongName}, {label}",
        };

    public static ReportLevels? Levels(SeriesDescription series) => series.Levels is { } levels
        ? new(levels.Axis.Name, levels.Units, levels.Values, [.. Enumerable.Range(0, levels.Count).Select(levels.Label)])
        : null;

    /// <summary>The few of a variable's levels that a page has room for: the first, the last and the middle one.</summary>
    public static IEnumerable<T> ShownLevels<T>(IReadOnlyList<T> levels, int variables) =>
        new[] { 0, levels.Count - 1, levels.Count / 2 }.Take(Math.Max(1, 4 - variables)).Distinct().Order().Select(level => levels[level]);

    public static IReadOnlyList<DateTime?> Times(SeriesDescription description) => [.. description.Scenes.Select(scene => scene.Time)];

    public static RunInfo Run(JobRun run)
    {
        var provenance = run.Provenance;

        // The inputs have rows of their own, and a flag that is off says nothing.
        using var json = JsonDocument.Parse(provenance.SettingsJson);
        var settings = json.RootElement.EnumerateObject()
            .Where(setting => setting.Name != "input" && setting.Value.ValueKind != JsonValueKind.False)
            .Select(setting => setting.Value.ValueKind switch
            {
                JsonValueKind.True => setting.Name,
                JsonValueKind.Array => $"{setting.Name} {string.Join(", ", setting.Value.EnumerateArray())}",
                _ => $"{setting.Name} {setting.Value}",
            });
        return new(provenance.Version, provenance.Created, provenance.Inputs)
        {
            Warnings = run.Warnings,
            Facts = [("Settings", string.Join(" · ", settings))],
        };
    }
}
