using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>One scene of the blended tiles on a <see cref="CoarseGrid"/>, in the transform's units.</summary>
/// <remarks>An outlier counts as a gap. With a background, the means are of the departures from it, as the tiles' fits are.</remarks>
/// <param name="Blend">Each cell's mean over all its sea pixels, filled or not; NaN on land.</param>
/// <param name="Seen">
/// The same where any pixel of the cell is observed, else NaN. The mean of the clear pixels alone would change with which they are.
/// </param>
/// <param name="Lowest">The lowest observation.</param>
/// <param name="Highest">The highest.</param>
internal sealed record CellMeans(float[] Blend, float[] Seen, double Lowest, double Highest)
{
    private const int BandPixels = 1 << 17;

    public static CellMeans Of(IFilledField field, int scene, CoarseGrid grid, RegionalVariable variable)
    {
        var transform = variable.Transform;
        var sums = new double[grid.Cells];
        var counts = new int[grid.Cells];
        var isSeen = new bool[grid.Cells];
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        var bandRows = Math.Clamp(BandPixels / field.Columns, 1, field.Rows);
        var values = new float[bandRows * field.Columns];
        var background = variable.Background is null ? null : new float[values.Length];
        var status = new PixelStatus[values.Length];
        for (var top = 0; top < field.Rows; top += bandRows)
        {
            var pixels = Math.Min(bandRows, field.Rows - top) * field.Columns;
            field.ReadVetted(scene, top, values.AsSpan(0, pixels), status.AsSpan(0, pixels));
            variable.Background?.Invoke(scene, top, background.AsSpan(0, pixels));
            for (var pixel = 0; pixel < pixels; pixel++)
            {
                var value = transform.Forward(values[pixel]);
                var departure = background is null ? value : value - transform.Forward(background[pixel]);
                if (!double.IsFinite(departure))
                {
                    continue;
                }

                var cell = grid.CellOf(top + (pixel / field.Columns), pixel % field.Columns);
                sums[cell] += departure;
                counts[cell]++;
                if ((status[pixel] & (PixelStatus.Filled | PixelStatus.Outlier)) == 0)
                {
                    isSeen[cell] = true;
                    lowest = Math.Min(lowest, value);
                    highest = Math.Max(highest, value);
                }
            }
        }

        float[] blend = [.. sums.Zip(counts, (sum, count) => (float)(sum / count))];
        return new(blend, [.. blend.Zip(isSeen, (mean, seen) => seen ? mean : float.NaN)], lowest, highest);
    }
}
