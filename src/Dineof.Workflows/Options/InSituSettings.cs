using Dineof.Formats;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>How a table of measurements is read.</summary>
internal static class InSituSettings
{
    public static readonly OptionRow Column = Row(
        "in-situ-column", OptionalText("NAME"), OptionScope.Reading,
        "The column of the measurements, where it is not obvious.",
        (InSituOptions table) => table.Column, (table, value) => table with { Column = value });

    public static readonly OptionRow Units = Row(
        "in-situ-units", Choice<TemperatureScale>().Optional(), OptionScope.Reading,
        "Their scale, for temperatures. By default the heading's, or else what their size shows.",
        (InSituOptions table) => table.Scale, (table, value) => table with { Scale = value });

    public static readonly OptionRow Depth = Row(
        "in-situ-depth", Number(0), OptionScope.Reading,
        "The greatest depth of a measurement in metres, where the table has depths.",
        (InSituOptions table) => table.Depth, (table, value) => table with { Depth = value });

    public static readonly IReadOnlyList<OptionRow> OfTable = [Column, Units, Depth];
}
