using Dineof.Common;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;
using OxyPlot;

namespace Dineof.Reports.Fill;

/// <summary>The regions' means and one pixel through time, each with its error band, and the analysis beside the fill.</summary>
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
            yield return Plot(title, region.Scenes, region.Analysed, region.Analysed ?? region.Scenes).Draw($"mean-{index + 1}") with
            {
                Caption = $"The area-weighted {kind}. The band allows for how pixels err together.{more}",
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
        var status = workers.Map(Field.Count, scene => StatusOf(scene, pixel.Row)[pixel.Column]);
        bool IsObserved(int scene) => !status[scene].HasFlag(PixelStatus.Filled);
        bool IsOutlier(int scene) => status[scene].HasFlag(PixelStatus.Outlier);

        // An observation is drawn with no band.
        var filled = workers.Map(Field.Count, scene => At(scene, pixel, FillLayer.Value, IsObserved(scene) ? null : FillLayer.Error));
        var analysed = variable.HasAnalysis
            ? workers.Map(Field.Count, scene => At(scene, pixel, FillLayer.Analysis, FillLayer.AnalysisError))
            : null;
        DataPoint[] Observations(bool outliers) =>
            timeline.Points(scene => IsObserved(scene) && IsOutlier(scene) == outliers ? Value(filled[scene], 0) : double.NaN);
        return
        [
            Plot("One pixel through time", filled, analysed, analysed ?? [.. filled.Where((_, scene) => !IsOutlier(scene))])
                .Dots(Observations(outliers: false), Ink.Blue, "observed", 2)
                .Dots(Observations(outliers: true), Ink.Purple, "outlier")
                .Draw($"{name}-pixel-in-time") with
            {
                Caption = $"Row {pixel.Row} and column {pixel.Column}, counted from 0, near the middle of the sea.",
            },
        ];
    }

    private IEnumerable<int> SeaColumns(int row) =>
        StatusOf(0, row).Index().Where(pixel => !pixel.Item.HasFlag(PixelStatus.Land)).Select(pixel => pixel.Index);

    private PixelStatus[] StatusOf(int scene, int row)
    {
        var status = new PixelStatus[Field.Columns];
        Field.ReadStatus(scene, row, status);
        return status;
    }

    private AreaMean At(int scene, (int Row, int Column) pixel, FillLayer values, FillLayer? errors)
    {
        var row = new float[Field.Columns];
        float Read(FillLayer layer)
        {
            Field.Read(layer, scene, pixel.Row, row);
            return row[pixel.Column];
        }

        return new(variable.Transform.Forward(Read(values)), errors is { } ofErrors ? Read(ofErrors) : 0, Observed: 0);
    }

    private double Value(AreaMean level, double deviations) => variable.Transform.Inverse(level.Mean + (deviations * level.Error));

    /// <summary>The axis holds the levels that no outlier has touched, and those of the fill that are not far beyond them.</summary>
    private Interval Range(IReadOnlyList<AreaMean> filled, IReadOnlyList<AreaMean> vetted)
    {
        var held = Interval.Of(vetted.SelectMany(level => new[] { Value(level, -HalfWidth95), Value(level, HalfWidth95) }));
        var reach = held.Padded(1);
        var near = filled.Select(level => Value(level, 0)).Where(value => value >= reach.Low && value <= reach.High);
        return Interval.Of([held.Low, held.High, .. near]).Padded();
    }

    /// <summary>Two bands would hide each other, so the fill has one only where there is no analysis.</summary>
    private Chart Plot(string title, IReadOnlyList<AreaMean> filled, IReadOnlyList<AreaMean>? analysed, IReadOnlyList<AreaMean> vetted)
    {
        DataPoint[] Line(IReadOnlyList<AreaMean> levels, double deviations) => timeline.Points(scene => Value(levels[scene], deviations));
        var label = Words.Labelled(Words.Plain(variable.Variable.Name, 20), Words.Units(variable.Variable.Units));
        var chart = new Chart(title, PlotAxis.Time(timeline), PlotAxis.Linear(label, Range(filled, vetted)));
        return analysed is null
            ? chart.Band(Line(filled, -HalfWidth95), Line(filled, HalfWidth95), BandInk, "interval (95%)")
                .Line(Line(filled, 0), Ink.Red, "filled series")
            : chart.Band(Line(analysed, -HalfWidth95), Line(analysed, HalfWidth95), BandInk, "interval of the analysis (95%)")
                .Line(Line(filled, 0), Ink.Sky, "filled series")
                .Line(Line(analysed, 0), Ink.Red, "analysis");
    }
}
