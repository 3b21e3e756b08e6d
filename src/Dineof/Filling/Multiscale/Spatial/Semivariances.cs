using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>A measured variogram: half the mean square of the difference between two pixels, at each of <see cref="Lag.All"/>.</summary>
/// <param name="Values">NaN where no pair was found.</param>
/// <param name="Pairs">How many pairs each rests on.</param>
internal sealed record Semivariances(double[] Values, int[] Pairs)
{
    /// <summary>Pairs start from about so many pixels in all. A judgement.</summary>
    private const int SampledPixels = 10_000;

    /// <summary>Pools a variable's share of some maps.</summary>
    public static Semivariances Measure(FieldPart part, Difference[] maps)
    {
        var squares = new double[Lag.All.Length];
        var pairs = new int[Lag.All.Length];
        var grid = new float[part.Series.SeaMask.Length];

        // An odd stride does not fall into step with a grid's rows as easily as an even one.
        var stride = (int)(maps.Sum(map => (long)map.Where.CountSet(part.Start, part.Length)) / SampledPixels) | 1;
        foreach (var (number, map) in maps.Index())
        {
            Unpack(part, map, grid);
            AddPairs(part, grid, first: number % stride, stride, squares, pairs);
        }

        return new([.. squares.Zip(pairs, (sum, count) => sum / count / 2)], pairs);
    }

    private static void Unpack(FieldPart part, Difference map, float[] grid)
    {
        var (pixels, start) = (part.Pixels, part.Start);
        Array.Fill(grid, float.NaN);
        foreach (var pixel in new SetBits(map.Where, start, part.Length))
        {
            grid[pixels[pixel - start]] = map.Values[pixel] - map.Less[pixel];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPairs(FieldPart part, float[] map, int first, int stride, double[] squares, int[] pairs)
    {
        var (rows, columns, lags) = (part.Series.Rows, part.Series.Columns, Lag.All);
        for (var index = first; index < part.Count; index += stride)
        {
            var pixel = part.Pixels[index];
            var (row, column) = Math.DivRem(pixel, columns);
            for (var number = 0; number < lags.Length && !float.IsNaN(map[pixel]); number++)
            {
                var lag = lags[number];
                var isInside = row + lag.Down < rows && (uint)(column + lag.Right) < columns;
                var difference = isInside ? map[pixel + (lag.Down * columns) + lag.Right] - map[pixel] : float.NaN;
                if (!float.IsNaN(difference))
                {
                    squares[number] += difference * difference;
                    pairs[number]++;
                }
            }
        }
    }
}
