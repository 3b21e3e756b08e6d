using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Values;

namespace Dineof.Formats.Tables;

/// <summary>Reads station series from long tables, wide tables, or one file a station.</summary>
internal static class StationReader
{
    /// <summary>What a wide table's values are called, as its headings name stations.</summary>
    private const string Unnamed = "value";

    public static StationTable Read(IReadOnlyList<string> files, StationOptions options)
    {
        var sheets = files.Select(file => new StationSheet(file, options)).ToList();
        var warnings = sheets.SelectMany(sheet => sheet.Table.Warnings).ToList();
        var isWide = sheets.TrueForAll(sheet => sheet.Stations is null) && options.Variable is null && !AreOneEach(sheets)
            && sheets.SelectMany(sheet => sheet.Values.Concat(sheet.Unused.Where(column => !column.Present.Any())))
                .DistinctBy(column => column.Key).Count() > 1;
        var columns = isWide ? sheets.SelectMany(sheet => sheet.Values).ToList() : sheets.ConvertAll(SoleValues);
        if (isWide && sheets.SelectMany(sheet => sheet.Unused).Select(column => column.Name).Distinct().ToList() is [_, ..] unused)
        {
            warnings.Add($"These columns hold no station's values, and were left out: {string.Join(", ", unused)}.");
        }

        if (columns.Select(column => column.Units).OfType<string>().DistinctBy(UnitNames.Plain).ToList() is [var first, var second, ..])
        {
            throw Refusal.Of(
                files[0],
                $"the stations' values are in different units, {first} and {second}. Convert them, "
                    + $"or choose a column with {OptionNames.Variable}.");
        }

        if (!isWide && !options.AsDeclared && columns.DistinctBy(column => column.Key).Count() > 1)
        {
            throw Refusal.Of(
                files[0],
                $"the files call their values {Refusal.List(columns.Select(column => column.Name).Distinct())}. "
                + $"Give only those of one quantity, or take all as one with {OptionNames.AsDeclared}.");
        }

        // Files that follow one another in time continue one station.
        var joined = !AreOneEach(sheets);
        string StationIn(StationSheet sheet) => StationOf(joined ? files[0] : sheet.Table.Path, files);
        var readings = sheets.SelectMany(sheet => sheet.Values.SelectMany(column =>
            sheet.Read(column, isWide ? column.Name : StationIn(sheet)))).ToList();
        var units = columns.Select(column => column.Units).FirstOrDefault(own => own is not null);
        var measurand = new Measurand([isWide ? Path.GetFileName(files[0]) : columns[0].Name], units);
        readings = options.AsDeclared ? readings : StationCodes.Without(readings, measurand, warnings);
        var (stations, times, values) = Pivot(readings, options.MergeDuplicates, warnings);
        if (stations.Count == 0)
        {
            var where = options.From is null && options.To is null
                ? ". Check the column"
                : Remark.Of($" between {OptionNames.From} and {OptionNames.To}. Check the dates");
            throw Refusal.Of(files[0], $"it holds no values{where}.");
        }

        var table = new StationTable(isWide ? Unnamed : columns[0].Name, stations, times, values)
        {
            Units = units,
            IsWide = isWide,
            Files = files,
            Positions = sheets.Where(_ => !isWide).SelectMany(sheet => StationPositions.Of(sheet, StationIn(sheet)))
                .DistinctBy(found => found.Station).ToDictionary(),
        };
        if (!options.AsDeclared && StationDoubts.Of(table).FirstOrDefault() is { } doubt)
        {
            throw Refusal.Of(files[0], doubt);
        }

        var shareNoTimes = stations.Count > 2 && values.Sum(row => row.LongCount(double.IsFinite)) < 1.5 * times.Length;
        Remark[] sparse = ["The stations seldom share a time, so they say little about one another. Average them to common times."];
        return table with { Warnings = [.. warnings, .. shareNoTimes ? sparse : []] };
    }

    /// <summary>Files that repeat one another's headings over the same times must each be a station.</summary>
    private static bool AreOneEach(List<StationSheet> sheets) => sheets.Index().Any(sheet => sheets.Take(sheet.Index).Any(other =>
        Overlap(sheet.Item.Span, other.Span) && other.Values.Any(column => sheet.Item.Values.Any(own => own.Key == column.Key))));

    /// <summary>A file may start at the time at which the one before it ends, and still be its continuation.</summary>
    private static bool Overlap((DateTime? First, DateTime? Last) one, (DateTime? First, DateTime? Last) other) =>
        (one.First < other.Last && other.First < one.Last) || one.First == other.First || one.Last == other.Last;

    private static string StationOf(string file, IReadOnlyList<string> files) =>
        files.Count(other => Path.GetFileNameWithoutExtension(other) == Path.GetFileNameWithoutExtension(file)) == 1
            ? Path.GetFileNameWithoutExtension(file)
            : $"{Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file)))}/{Path.GetFileName(file)}";

    private static CsvColumn SoleValues(StationSheet sheet) => sheet.Values is [var sole] ? sole : throw Refusal.Of(
        sheet.Table.Path,
        $"it has several columns of values: {string.Join(", ", sheet.Values.Take(30).Select(column => column.Name))}. "
        + $"Choose one with {OptionNames.Variable}.");

    private static (List<string> Stations, DateTime[] Times, double[][] Values) Pivot(
        IEnumerable<StationReading> readings, bool merge, List<Remark> warnings)
    {
        var byStation = readings.GroupBy(reading => reading.Station)
            .ToLookup(station => station.Any(reading => !double.IsNaN(reading.Value)));
        if (byStation[false].Any())
        {
            warnings.Add(
                $"These stations have no values, and were left out: {string.Join(", ", byStation[false].Select(station => station.Key))}.");
        }

        // Sorting by name makes the result independent of the order of rows, columns and files.
        var stations = byStation[true].OrderBy(station => station.Key, StringComparer.Ordinal).ToList();
        DateTime[] times = [.. stations.SelectMany(station => station).Select(reading => reading.Time).Distinct().Order()];
        if ((long)times.Length * stations.Count > StationTable.MaxValues)
        {
            throw Refusal.Of(
                stations[0].First().Path,
                $"{stations.Count} stations at {times.Length} different times are too many values. "
                + $"Average the stations to common times, or take a part with {OptionNames.From} and {OptionNames.To}.");
        }

        double[][] values = [.. times.Select(_ => Enumerable.Repeat(double.NaN, stations.Count).ToArray())];
        foreach (var (station, all) in stations.Index())
        {
            foreach (var same in all.Where(reading => !double.IsNaN(reading.Value)).GroupBy(reading => reading.Time))
            {
                var first = same.First();
                var other = same.FirstOrDefault(reading => reading.Value != first.Value, first);
                values[Array.BinarySearch(times, same.Key)][station] = other == first ? first.Value
                    : merge ? same.Average(reading => reading.Value)
                    : throw Conflict(first, other);
            }
        }

        return (stations.ConvertAll(station => station.Key), times, values);
    }

    private static InvalidInputException Conflict(StationReading first, StationReading other) => Refusal.AtLine(
        other.Path,
        other.Line,
        $"station {CsvCell.Show(first.Station)} has another value for {first.Time:s} on line {first.Line}"
        + $"{(first.Path == other.Path ? "" : " of " + first.Path)}. Name the stations' column with {OptionNames.StationColumn}, "
        + $"or average such values with {OptionNames.MergeDuplicates}.");
}
