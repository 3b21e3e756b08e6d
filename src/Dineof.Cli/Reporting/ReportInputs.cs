using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Reports;

namespace Dineof.Cli.Reporting;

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

    public static IReadOnlyList<DateTime?> Times(SeriesDescription description) => [.. description.Scenes.Select(scene => scene.Time)];

    public static RunInfo Run(Provenance provenance, IReadOnlyList<string> warnings) =>
        new(provenance.Version, provenance.Created, provenance.Inputs) { Warnings = warnings, Facts = [("Settings", provenance.SettingsJson)] };
}
