using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// Finds the pixels of one scene at which two sources differ far more than they do nearby, as where one of them missed a cloud.
/// A broad difference, such as a warm afternoon, is not wild.
/// </summary>
internal static class WildDifferences
{
    /// <summary>A difference is held against the median of a block of so many pixels a side. A judgement.</summary>
    public const int Block = 32;

    /// <summary>It is wild beyond so many deviations. A judgement.</summary>
    public const float Deviations = 4;

    /// <summary>Makes NaN of them.</summary>
    /// <param name="differences">NaN where a pixel is not shared.</param>
    /// <param name="area">What they cover. It begins at the corner of a block.</param>
    /// <param name="noise">The deviation of a difference; null measures it on this scene.</param>
    public static void Remove(Span<float> differences, Area area, double? noise)
    {
        var medians = BlockMedians(differences, area);
        var blocksInRow = (area.Columns + Block - 1) / Block;
        float MedianAt(int pixel) => medians[(pixel / area.Columns / Block * blocksInRow) + (pixel % area.Columns / Block)];
        List<float> departures = [];
        for (var pixel = 0; noise is null && pixel < area.Cells; pixel++)
        {
            if (!float.IsNaN(differences[pixel]))
            {
                departures.Add(differences[pixel] - MedianAt(pixel));
            }
        }

        var limit = Deviations * (noise ?? Robust.Deviation(departures));
        for (var pixel = 0; pixel < area.Cells; pixel++)
        {
            if (!float.IsNaN(differences[pixel]) && Math.Abs(differences[pixel] - MedianAt(pixel)) > limit)
            {
                differences[pixel] = float.NaN;
            }
        }
    }

    private static List<float> BlockMedians(ReadOnlySpan<float> differences, Area area)
    {
        List<float> medians = [];
        Span<float> shared = stackalloc float[Block * Block];
        for (var top = 0; top < area.Rows; top += Block)
        {
            for (var left = 0; left < area.Columns; left += Block)
            {
                var count = 0;
                for (var row = top; row < Math.Min(area.Rows, top + Block); row++)
                {
                    foreach (var difference in differences.Slice((row * area.Columns) + left, Math.Min(Block, area.Columns - left)))
                    {
                        shared[count] = difference;
                        count += float.IsNaN(difference) ? 0 : 1;
                    }
                }

                medians.Add(count > 0 ? Ranks.Select(shared[..count], count / 2) : 0);
            }
        }

        return medians;
    }
}
