using Dineof.Common;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;
using OxyPlot;

namespace Dineof.Reports.Fill;

/// <summary>The regions' means and one pixel through time, each with its error band.</summary>
internal sealed class SeriesInTime(FillReportVariable variable, Timeline timeline)
{
    /// <summary>Only so many evenly spaced rows are searched for a pixel, which then costs little on any grid.</summary>
    private const int MostRows = 32;

    private const int MostRegions = 9;

    private const double HalfWidth95 = 1.96;

    private static readonly OxyColor BandInk = OxyColor.FromUInt32(0xFFF8E2B3);

    private IFilledField Field => variable.Field;

    /// <summary>The whole sea comes first.</summary>
    public IEnumerable<Figure> Regions(IReadOnlyList<RegionMeans> regions)
    {
        var kind = variable.Transform == Transform.Log ? "geometric mean" : "mean";
        foreach (var (index, region) in regions.Take(MostRegions).Index())
        {
            var title = index == 0 ? "The whole sea through time" : $"Region {Words.Plain(region.Name, 40)} through time";
            var more = index == MostRegions - 1 && regions.Count > MostRegions ? " The other regions are in means.csv." : "";
            yield return Plot(title, region.Scenes).Draw($"mean-{index + 1}") with
            {
                Caption = $"The area-weighted {kind}. The band allows for how gaps err together.{more}",
            };
        }
    }

    /// <summary>None where the rows that are searched hold no sea.</summary>
    public Figure[] Pixel(string name, Workers workers)
    {
        var count = Math.Min(MostRows, Field.Rows);
        int[] rows = [.. Enumerable.Range(0, count).Select(step => (int)((step + 0.5) * Field.Rows / count))];
        List<(int Row, int Column)> sea = [.. rows.SelectMany(row => SeaColumns(row).Select(column => (row, column)))];
        if (sea.Count == 0)
        {
            return [];
        }

        var middleRow = sea.Average(place => place.Row);
        var middleColumn = sea.Average(place => place.Column);
        var pixel = sea.MinBy(place => double.Hypot(place.Row - middleRow, place.Column - middleColumn));
        var alone = workers.Map(Field.Count, scene => At(scene, pixel.Row, pixel.Column));
        return
        [
            Plot("One pixel through time", alone)
                .Dots(timeline.Points(scene => alone[scene].Observed == 1 ? Value(alone[scene], 0) : double.NaN), Ink.Blue, "observed", 2)
                .Draw($"{name}-pixel-in-time") with
            {
                Caption = $"Row {pixel.Row} and column {pixel.Column}, counted from 0, near the middle of the sea.",
            },
        ];
    }

    private IEnumerable<int> SeaColumns(int row)
    {
        var status = new PixelStatus[Field.Columns];
        Field.ReadStatus(0, row, status);
        return Enumerable.Range(0, status.Length).Where(column => !status[column].HasFlag(PixelStatus.Land));
    }

    /// <summary>An observation is drawn with no band.</summary>
    private AreaMean At(int scene, int row, int column)
    {
        var values = new float[Field.Columns];
        var errors = new float[Field.Columns];
        var status = new PixelStatus[Field.Columns];
        Field.Read(FillLayer.Value, scene, row, values);
        Field.Read(FillLayer.Error, scene, row, errors);
        Field.ReadStatus(scene, row, status);
        var value = variable.Transform.Forward(values[column]);
        return status[column].HasFlag(PixelStatus.Filled) ? new(value, errors[column], Observed: 0) : new(value, Error: 0, Observed: 1);
    }

    private double Value(AreaMean level, double deviations) => variable.Transform.Inverse(level.Mean + (deviations * level.Error));

    private Chart Plot(string title, IReadOnlyList<AreaMean> levels)
    {
        DataPoint[] Line(double deviations) => timeline.Points(scene => Value(levels[scene], deviations));
        var lower = Line(-HalfWidth95);
        var upper = Line(HalfWidth95);
        var range = Interval.Of(lower.Concat(upper).Select(point => point.Y)).Padded();
        var label = Words.Labelled(Words.Plain(variable.Variable.Name, 20), Words.Units(variable.Variable.Units));
        return new Chart(title, PlotAxis.Time(timeline), PlotAxis.Linear(label, range))
            .Band(lower, upper, BandInk, "interval (95%)")
            .Line(Line(0), Ink.Red, "filled series");
    }
}
