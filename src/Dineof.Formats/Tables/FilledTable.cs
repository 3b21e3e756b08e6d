using Dineof.Filling;

namespace Dineof.Formats.Tables;

/// <summary>Writes a filled station table as CSV.</summary>
internal static class FilledTable
{
    private static readonly string[] Flags = ["filled", "outlier", "unconstrained"];

    /// <summary>The values of a table that a fill wrote, which stand before their errors; null for any other table.</summary>
    public static CsvColumn? ValuesAmong(List<CsvColumn> columns) =>
        Flags.All(flag => columns.Exists(column => column.Header == flag))
            && columns.FindIndex(column => column.Header == Heading(FillLayer.Error)) is > 0 and var errors
            ? columns[errors - 1]
            : null;

    /// <summary>Writes NAME.csv with a row for each time and station; for a wide input, NAME-wide.csv too, with the values alone.</summary>
    /// <param name="pathWithoutExtension">The folder and NAME.</param>
    /// <param name="table">The observations.</param>
    /// <param name="filled">Their fill.</param>
    /// <param name="layers">The layers to write; the values are the first.</param>
    /// <param name="members">For each member and time, the stations' values.</param>
    public static void Write(
        string pathWithoutExtension, StationTable table, FilledSeries filled, IReadOnlyList<FillLayer> layers, float[][][] members)
    {
        var times = StationTable.TimeCells(table.Times);
        var units = table.Units is null ? "" : $" ({table.Units})";
        CsvOutput.Write(
            pathWithoutExtension + ".csv",
            [
                "time", "station", table.Variable + units, .. layers.Skip(1).Select(Heading), .. Flags,
                .. members.Select((_, member) => $"member_{member + 1}"),
            ],
            from time in times.Index()
            let maps = layers.Select(layer => filled.Read(time.Index, layer)).ToArray()
            let status = filled.ReadStatus(time.Index)
            from station in table.Stations.Index()
            let flags = status[station.Index]
            select (object?[])
            [
                time.Item, station.Item, Value(time.Index, station.Index, maps[0]), .. maps.Skip(1).Select(map => map[station.Index]),
                flags.HasFlag(PixelStatus.Filled), flags.HasFlag(PixelStatus.Outlier), flags.HasFlag(PixelStatus.Unconstrained),
                .. members.Select(member => Value(time.Index, station.Index, member[time.Index])),
            ]);
        if (table.IsWide)
        {
            CsvOutput.Write(
                pathWithoutExtension + "-wide.csv",
                ["time", .. table.Stations.Select(name => name + units)],
                from time in times.Index()
                let values = filled.Read(time.Index)
                select values.Select((_, station) => Value(time.Index, station, values)).Prepend(time.Item));
        }

        // The fill works in single precision, but an observation that it left alone keeps every digit that it came with.
        object Value(int time, int station, float[] values) =>
            table.Values[time][station] is var observed && (float)observed == values[station] ? observed : (object)values[station];
    }

    private static string Heading(FillLayer layer) => layer switch
    {
        FillLayer.Error => "error",
        FillLayer.OutlierScore => "outlier_score",
        FillLayer.OiAnalysis => "oi_analysis",
        FillLayer.OiError => "oi_error",
        _ => throw new ArgumentOutOfRangeException(nameof(layer)),
    };
}
