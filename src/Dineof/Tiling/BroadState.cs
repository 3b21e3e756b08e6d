using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>
/// What the whole region knows and a tile under a cloud does not. The region is filled once more, in cells so coarse that it is no larger
/// than a tile. Deep in a cloud, that fill's cell means take the place of the tiles', and the tiles keep the detail within each cell.
/// </summary>
/// <param name="Grid">The cells.</param>
/// <param name="Shifts">For each scene, what is added to the gaps of each cell, in the transform's units; NaN on land.</param>
/// <param name="Lowest">The lowest observation, in the same units.</param>
/// <param name="Highest">The highest.</param>
internal sealed record BroadState(CoarseGrid Grid, float[][] Shifts, double Lowest, double Highest)
{
    /// <summary>
    /// The depth in a cloud, as a share of a tile's side, at which the tiles and the coarse fill have an equal say. On withheld clouds
    /// over Florida and Slovenia, 0.02 to 0.125 did equally well. The upper end leaves the most to large tiles, whose cells are coarse.
    /// </summary>
    private const double EvenDepth = 0.125;

    /// <summary>Shifts are averaged over so many cells to each side, where no shift at all has this weight. Judgements.</summary>
    private const int Reach = 2;
    private const float WeightOfNoShift = 0.5f;

    /// <summary>Null where no cell holds an observation.</summary>
    public static BroadState? Of(
        IFilledField blend, CoarseGrid grid, int tileSide, RegionalVariable variable, FillOptions options, CancellationToken cancellation)
    {
        using var workers = new Workers(options.Threads, cancellation);
        var means = workers.Map(blend.Count, scene => CellMeans.Of(blend, scene, grid, variable));
        bool[] sea = [.. means[0].Blend.Select((_, cell) => means.All(scene => float.IsFinite(scene.Blend[cell])))];
        var series = new SceneSeries(grid.Rows, grid.Columns, [.. means.Select(scene => scene.Seen)], variable.Days, sea)
        {
            WrapsAround = grid.Map.WrapsAround,
        };
        if (!means.Any(scene => sea.Where((isSea, cell) => isSea && float.IsFinite(scene.Seen[cell])).Any()))
        {
            return null;
        }

        var plain = options with { ReconstructObserved = false, Outliers = new() { Action = OutlierAction.Off } };
        var coarse = GapFiller.Fill([new(series)], plain, progress: null, cancellation).Variables[0].Field;
        var evenCells = EvenDepth * tileSide / grid.Side;
        float[] seenShares = [.. sea.Select((_, cell) => (float)means.Count(scene => float.IsFinite(scene.Seen[cell])) / means.Length)];
        var shifts = workers.Map(
            blend.Count, scene => Smooth(Shift(series, scene, coarse, means[scene].Blend, evenCells), seenShares, series));
        return new(grid, shifts, means.Min(scene => scene.Lowest), means.Max(scene => scene.Highest));
    }

    /// <summary>The coarse fill less the tiles', times d²/(d² + e²) at a distance d from the nearest cell with an observation.</summary>
    private static float[] Shift(SceneSeries series, int scene, IFilledField coarse, float[] blend, double evenCells)
    {
        float[] depths = [.. series.Scenes[scene].Select(value => float.IsFinite(value) ? 0 : float.PositiveInfinity)];
        DistanceMap.Spread(depths, series.Rows, series.Columns, series.WrapsAround);
        var shift = new float[blend.Length];
        coarse.Read(FillLayer.Value, scene, 0, shift);
        for (var cell = 0; cell < shift.Length; cell++)
        {
            var nearness = evenCells / depths[cell];
            shift[cell] = (float)((shift[cell] - blend[cell]) / (1 + (nearness * nearness)));
        }

        return shift;
    }

    /// <summary>
    /// Each cell takes the mean shift of the cells around, each by the share of the scenes that see it. Both fills are wild where hardly
    /// any does, and their difference would roughen the result there.
    /// </summary>
    private static float[] Smooth(float[] shift, float[] seenShares, SceneSeries cells)
    {
        float[] weights = [.. shift.Zip(seenShares, (value, share) => float.IsFinite(value) ? share : 0)];
        var sums = SumAround([.. shift.Zip(weights, (value, weight) => weight > 0 ? weight * value : 0)], cells);
        weights = SumAround(weights, cells);
        return [.. shift.Select((value, cell) => float.IsFinite(value) ? sums[cell] / (weights[cell] + WeightOfNoShift) : float.NaN)];
    }

    /// <summary>The sum over a square around each cell: along the rows, and then down the columns.</summary>
    private static float[] SumAround(float[] map, SceneSeries cells)
    {
        var columns = cells.Columns;
        var alongRows = new float[map.Length];
        for (var start = 0; start < map.Length; start += columns)
        {
            for (var centre = 0; centre < columns; centre++)
            {
                for (var column = centre - Reach; column <= centre + Reach; column++)
                {
                    var isInside = column >= 0 && column < columns;
                    alongRows[start + centre] += isInside ? map[start + column]
                        : cells.WrapsAround ? map[start + ((column + (Reach * columns)) % columns)]
                        : 0;
                }
            }
        }

        var sums = new float[map.Length];
        for (var step = -Reach * columns; step <= Reach * columns; step += columns)
        {
            for (var cell = Math.Max(0, -step); cell < Math.Min(map.Length, map.Length - step); cell++)
            {
                sums[cell] += alongRows[cell + step];
            }
        }

        return sums;
    }
}
