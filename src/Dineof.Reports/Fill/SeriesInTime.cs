using Dineof.Common;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;
using OxyPlot;

namespace Dineof.Reports.Fill;

/// <summary>The region's mean and one pixel through time, each with its error band.</summary>
internal sealed class SeriesInTime(FillReportVariable variable, Timeline timeline)
{
    /// <summary>Only so many evenly spaced rows are read, so that the pictures cost little on any grid.</summary>
    private const int MostRows = 32;

    private const double HalfWidth95 = 1.96;

    private static readonly OxyColor BandInk = OxyColor.FromUInt32(0xFFF8E2B3);

    private IFilledField Field => variable.Field;

    /// <summary>None where the rows that are read hold no sea.</summary>
    public Figure[] Draw(string name, Workers workers)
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
        var region = workers.Map(Field.Count, scene => Mean(scene, rows, 0..Field.Columns));
        var alone = workers.Map(Field.Count, scene => Mean(scene, [pixel.Row], pixel.Column..(pixel.Column + 1)));
        var kind = variable.Transform == Transform.Log ? "geometric mean" : "mean";
        var sampled = count < Field.Rows ? $" in {count} evenly spaced rows" : "";
        return
        [
            Plot("The region through time", region).Draw($"{name}-region-in-time") with
            {
                Caption = $"The {kind} of the sea{sampled}. The band is the widest that it could be: as if all gaps erred together.",
            },
            Plot("One pixel through time", alone)
                .Dots(timeline.Points(scene => alone[scene].Error == 0 ? Value(alone[scene], 0) : double.NaN), Ink.Blue, "observed", 2)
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

    /// <summary>In the transform's units. Observations add nothing to the error.</summary>
    private Level Mean(int scene, int[] rows, Range columns)
    {
        var values = new float[Field.Columns];
        var errors = new float[Field.Columns];
        var status = new PixelStatus[Field.Columns];
        double sum = 0, errorSum = 0, count = 0;
        foreach (var row in rows)
        {
            Field.Read(FillLayer.Value, scene, row, values);
            Field.Read(FillLayer.Error, scene, row, errors);
            Field.ReadStatus(scene, row, status);
            for (var column = columns.Start.Value; column < columns.End.Value; column++)
            {
                var value = variable.Transform.Forward(values[column]);
                if (double.IsFinite(value))
                {
                    sum += value;
                    errorSum += status[column].HasFlag(PixelStatus.Filled) ? errors[column] : 0;
                    count++;
                }
            }
        }

        return new(sum / count, errorSum / count);
    }

    private double Value(Level level, double deviations) => variable.Transform.Inverse(level.Mean + (deviations * level.Error));

    private Chart Plot(string title, Level[] levels)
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

    private readonly record struct Level(double Mean, double Error);
}
