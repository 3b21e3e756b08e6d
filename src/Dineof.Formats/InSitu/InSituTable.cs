using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Tables;

namespace Dineof.Formats.InSitu;

/// <summary>A CSV table of measurements, each with a time and a place.</summary>
/// <param name="Path">The file.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Column">The column of the measurements.</param>
/// <param name="HasTimeOfDay">False where the rows have dates only.</param>
/// <param name="InDegrees">True where places are latitudes and longitudes, false where they are the grid's own y and x.</param>
/// <param name="Warnings">What had to be assumed in reading it.</param>
internal sealed partial record InSituTable(
    string Path, IReadOnlyList<InSituRow> Rows, CsvColumn Column, bool HasTimeOfDay, bool InDegrees, IReadOnlyList<Remark> Warnings)
{
    private static readonly string[] Temperatures = ["sst", "seasurfacetemp", "seawatertemp", "watertemp", "wtmp", "temp", "lst"];
    private static readonly string[] Labels = ["id", "station", "stationid", "buoy", "platform", "index", "qc", "flag", "quality"];

    // What buoy and ship archives write where there is no measurement.
    private static readonly double[] Sentinels = [-99, -99.9, 99.9, -99.99, 99.99, 999, -999, 999.9, -999.9, 9999, -9999, 99999, -99999];

    /// <summary>True where the column's name says that it holds temperatures.</summary>
    public bool IsNamedAsTemperature => Temperatures.Any(Column.Key.StartsWith);

    public static InSituTable Read(string path, SeriesDescription series, InSituOptions options)
    {
        var table = CsvTable.Read(path);
        var times = table.Times(options.DateOrder);
        if (times is { HasTimeOfDay: true, Local: { } local })
        {
            throw Refusal.Of(
                path, $"column {CsvCell.Show(local.Header)} holds local times. Give them in UTC, or with an offset such as -05:00.");
        }

        var (y, x, inDegrees) = FindPlace(table, series.Grid);
        var pressure = table.Find("pres", "pressure");
        var depth = table.Find("depth", "depthm", "deph", "z") ?? (pressure is null || IsAirPressure(pressure) ? null : pressure);
        var column = FindValues(table, series, options.Column, [y, x, depth, pressure, .. times.Columns]);
        var (ys, xs, depths, values) = (Coordinates(y), Coordinates(x), depth?.Numbers(), column.Numbers());
        var rows = Enumerable.Range(0, table.Count).Select(row => new InSituRow(
            table.Line(row),
            times.Values[row],
            inDegrees && Math.Abs(ys[row]) > 90 ? double.NaN : ys[row],
            inDegrees && Math.Abs(xs[row]) > 360 ? double.NaN : xs[row],
            depths is null || IsMissing(depths[row]) ? 0 : Math.Abs(depths[row]),
            IsMissing(values[row]) ? double.NaN : values[row]));
        Remark[] warnings =
            [.. table.Warnings, .. Unreadable(table, y, ys), .. Unreadable(table, x, xs), .. Unreadable(table, column, values)];
        return new(path, [.. rows], column, times.HasTimeOfDay, inDegrees, warnings);
    }

    /// <summary>
    /// An empty cell is ordinary, but one with text that is no number suggests that the file is not what the user thinks.
    /// </summary>
    private static IEnumerable<string> Unreadable(CsvTable table, CsvColumn column, double[] numbers)
    {
        var rows = Enumerable.Range(0, table.Count).Where(row => double.IsNaN(numbers[row]) && !column.IsMissing(row)).ToList();
        return rows.Take(1).Select(row =>
            $"{table.Path}, line {table.Line(row)}: {CsvCell.Show(column[row])} in column {CsvCell.Show(column.Name)} is not a number. "
            + $"Such rows are not used: {rows.Count} in all.");
    }

    /// <summary>A float's pressure in decibars is its depth, but a weather buoy's is that of the air, near 1,000 hPa.</summary>
    private static bool IsAirPressure(CsvColumn column) =>
        VariableNames.Key(column.Units ?? "") is not ("dbar" or "decibar" or "decibars" or "db")
        && column.Numbers().All(value => IsMissing(value) || value is > 850 and < 1100);

    private static bool IsMissing(double value) => !(Math.Abs(value) < 1e30) || Sentinels.Contains(value);

    private static (CsvColumn Y, CsvColumn X, bool InDegrees) FindPlace(CsvTable table, Grid grid)
    {
        var knowsDegrees = grid.IsGeographic || grid is { Latitudes: not null, Longitudes: not null };
        if (knowsDegrees && table.Find(StationPositions.Latitudes) is { } latitude
            && table.Find(StationPositions.Longitudes) is { } longitude)
        {
            return (latitude, longitude, true);
        }

        var knowsAxes = grid is { Y.Values: not null, X.Values: not null };
        if (knowsAxes && table.Find("y", "northing") is { } y && table.Find("x", "easting") is { } x)
        {
            return (y, x, grid.IsGeographic);
        }

        throw Refusal.Of(
            table.Path,
            knowsDegrees ? $"no latitude and longitude among the columns {Names(table.Columns)}. Call them lat and lon."
            : knowsAxes ? "the scenes are on a projected grid, so the table needs columns x and y in that projection."
            : "the scenes have no coordinates, so no measurement can be placed on them. Use georeferenced scenes.");
    }

    private static CsvColumn FindValues(CsvTable table, SeriesDescription series, string? named, CsvColumn?[] taken)
    {
        var candidates = table.Columns.Except(taken).OfType<CsvColumn>()
            .Where(column => column.IsNumeric && column.Key.Length > 0)
            .ToList();
        if (named is not null)
        {
            return table.Find(named)
                ?? throw Refusal.Of(
                    table.Path,
                    $"there is no column {CsvCell.Show(named)}. It has {Names(table.Columns)}.");
        }

        var variable = VariableNames.Key(series.Variable);
        var stems = variable.StartsWith("chl", StringComparison.Ordinal) ? ["chl"]
            : series.Units is null || TemperatureScales.Parse(series.Units) is not null ? Temperatures
            : [];
        candidates.RemoveAll(column => Labels.Contains(column.Key) || column.Key.EndsWith("qc", StringComparison.Ordinal));
        Predicate<CsvColumn>[] rules =
            [column => column.Key == variable, column => stems.Any(column.Key.StartsWith), column => column.Key == "value", _ => true];
        return rules.Select(candidates.FindAll).FirstOrDefault(found => found.Count > 0) switch
        {
            [var only] => only,
            null => throw Refusal.Of(
                table.Path,
                "no column of measurements stands beside the times and places. Add one."),
            var several => throw Refusal.Of(
                table.Path,
                $"the measurements could be in any of {Names(several)}. Choose one with {OptionNames.InSituColumn}."),
        };
    }

    /// <summary>Decimal numbers, or degrees as a log book has them: 36.5N, or 4°30'W.</summary>
    private static double[] Coordinates(CsvColumn column)
    {
        var sign = VariableNames.Key(column.Units ?? "") is "degreeswest" or "degreessouth" or "w" or "s" or "degw" or "degs" ? -1 : 1;
        return [.. column.Numbers().Select((number, row) => double.IsNaN(number) ? Degrees(column[row]) : sign * number)];
    }

    private static double Degrees(string cell)
    {
        if (DegreesPattern().Match(cell) is not { Success: true } match)
        {
            return double.NaN;
        }

        var size = match.Groups["part"].Captures.Select((part, place) =>
            double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) / Math.Pow(60, place)).Sum();
        return match.Groups["side"].Value.AsSpan().ContainsAny("SWsw") || cell.StartsWith('-') ? -size : size;
    }

    private static string Names(IEnumerable<CsvColumn> columns) =>
        string.Join(", ", columns.Take(12).Select(column => CsvCell.Show(column.Name)));

    [GeneratedRegex(
        "^-?(?<part>[0-9]{1,3}([.,][0-9]{1,12})?)([°º '′]{1,2}(?<part>[0-5]?[0-9]([.,][0-9]{1,12})?)){0,2}"
        + "[°º '′\"″]{0,3}(?<side>[NSEWnsew])?$")]
    private static partial Regex DegreesPattern();
}
