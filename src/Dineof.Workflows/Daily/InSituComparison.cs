using Dineof.Common;
using Dineof.Formats.InSitu;
using Dineof.Formats.Matching;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Tables;
using Dineof.Scenes;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Compares the products, as their users get them, with the measurements that have arrived. It needs no fill, so late measurements count
/// at the next run even if no scene has come. A product is the mean of its day, so it is set against the day's mean in each pixel.
/// Nothing that is wrong with a table holds up the products.
/// </summary>
/// <param name="job">The options.</param>
/// <param name="variable">The main variable's name.</param>
/// <param name="transform">After a log transform the differences are in log10, as the errors are.</param>
/// <param name="notes">Takes what had to be left out.</param>
internal sealed class InSituComparison(DailyJob job, string variable, Transform transform, RunNotes notes)
{
    private readonly List<Match> _matches = [];
    private readonly List<DateOnly> _days = [];
    private List<(InSituTable Table, ILookup<DateOnly, InSituRow> Rows)>? _tables;
    private string? _units;

    public InSituFigures Run(string path, DayRange days, CancellationToken cancellation)
    {
        var products = ProductFiles.Named(job.Folder).Where(file => days.Contains(file.Day)).GroupBy(file => file.Day);
        foreach (var files in products.OrderByDescending(files => files.Key))
        {
            cancellation.ThrowIfCancellationRequested();
            if (files.Any(file => file.HoldsValues && file.IsOwn()))
            {
                Attempt(() => MatchDay(path, [.. files.Where(file => !file.HoldsValues || file.IsOwn())]));
            }
        }

        List<Match> converted = [];
        foreach (var ofTable in _matches.GroupBy(match => match.Table))
        {
            Attempt(() => converted.AddRange(InProductUnits(ofTable.Key, [.. ofTable])));
        }

        var differences = converted.GroupBy(match => (match.Day, match.Pixel)).ToLookup(
            pixel => pixel.Key.Day, pixel => Difference(pixel.First().Analysis, pixel.Average(match => match.Row.Value)));
        var byDay = _days.Order().Select(day => (day, differences[day].Where(double.IsFinite).ToArray()));
        var figures = InSituFigures.Of(Words.ErrorUnits(_units, transform), [.. byDay]);
        if (figures.MatchUps == 0)
        {
            notes.Warn($"No measurement in {DayScenes.NameOf(path)} lies at sea on {days}. Check that they still arrive.");
        }

        return figures;
    }

    private void MatchDay(string path, List<ProductFile> files)
    {
        using var maps = ProductMaps.OpenAnalysis(files, variable);
        var (day, series) = (files[0].Day, maps.Description);
        _units ??= series.Units;
        _tables ??= ReadTables(path, series with { Variable = variable });
        _days.Add(day);
        Dictionary<bool, GridLocator> locators = [];
        var value = new float[1];
        foreach (var (table, rows) in _tables.Where(table => table.Rows.Contains(day)))
        {
            var locator = locators[table.InDegrees] = locators.GetValueOrDefault(table.InDegrees) ?? new(series.Grid, table.InDegrees);
            var onGrid = rows[day].GroupBy(row => locator.Find(row.Y, row.X)).Where(inPixel => inPixel.Key >= 0);
            foreach (var inPixel in onGrid.OrderBy(inPixel => inPixel.Key))
            {
                var (row, column) = Math.DivRem(inPixel.Key, series.Grid.Columns);
                maps.Levels[series.Levels?.Surface ?? 0].Read(0, new(row, column, 1, 1), value);
                if (float.IsFinite(value[0]))
                {
                    _matches.AddRange(inPixel.Select(each => new Match(table, each, day, inPixel.Key, value[0])));
                }
            }
        }
    }

    private List<(InSituTable, ILookup<DateOnly, InSituRow>)> ReadTables(string path, SeriesDescription series)
    {
        var options = job.InSituOptions with { DateOrder = job.Input.DateOrder };
        List<string> files = [];
        Attempt(() => files.AddRange(StationFiles.Require(path)));
        List<(InSituTable, ILookup<DateOnly, InSituRow>)> tables = [];
        foreach (var file in files)
        {
            Attempt(() =>
            {
                var table = InSituTable.Read(file, series, options);
                table.Warnings.ToList().ForEach(notes.Warn);
                var usable = table.Rows.Where(row => row.Time is not null && double.IsFinite(row.Y + row.X + row.Value));
                var shallow = usable.Where(row => row.Depth <= options.Depth);
                tables.Add((table, shallow.ToLookup(row => DateOnly.FromDateTime(row.Time.GetValueOrDefault()))));
            });
        }

        return tables;
    }

    private IEnumerable<Match> InProductUnits(InSituTable table, List<Match> matches)
    {
        var typical = matches.Select(match => match.Analysis).Order().ElementAt(matches.Count / 2);
        var conversion = UnitConversion.Choose(table, matches.ConvertAll(match => match.Row), job.InSituOptions.Scale, _units, typical);
        return matches.Select(match => match with { Row = match.Row with { Value = conversion.Convert(match.Row.Value) } })
            .Where(match => transform == Transform.Log ? match.Row.Value > 0 : double.IsFinite(match.Row.Value));
    }

    private double Difference(double analysis, double measured) =>
        transform == Transform.Log ? Math.Log10(analysis / measured) : analysis - measured;

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (InvalidInputException refusal)
        {
            notes.Skip(refusal);
        }
        catch (RemoteException failure)
        {
            notes.Skip(failure.AsUnreadable);
        }
    }

    private sealed record Match(InSituTable Table, InSituRow Row, DateOnly Day, int Pixel, float Analysis);
}
