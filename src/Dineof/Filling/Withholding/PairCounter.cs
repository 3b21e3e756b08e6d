using System.Buffers;
using Dineof.Filling.Packing;

namespace Dineof.Filling.Withholding;

/// <summary>Makes the <see cref="ErrorPairs"/> of the main variable in a hidden fold, from those that begin at its samples.</summary>
/// <param name="field">The field.</param>
/// <param name="fold">The withheld pixels.</param>
/// <param name="estimates">Packed scenes that hold the estimates there.</param>
internal sealed class PairCounter(PackedField field, Holdout fold, float[][] estimates)
{
    /// <summary>A scene stands for a lag in time if it is within this share of it.</summary>
    private const double LagTolerance = 0.3;

    private readonly FieldPart _part = field.Parts[0];
    private readonly double[] _days = [.. field.Days];

    /// <param name="scene">A scene of the fold.</param>
    /// <param name="depths">Each packed pixel's distance from the nearest observation; null in an empty scene.</param>
    public ErrorPairs Count(int scene, float[]? depths)
    {
        var pairs = new ErrorPairs();
        int[] samples = [.. fold.Samples(scene).Select(sample => sample.Pixel).Where(pixel => pixel < _part.Count)];
        if (!_part.Variable.IsGridded || samples.Length == 0)
        {
            return pairs;
        }

        var grid = ArrayPool<Withheld>.Shared.Rent(_part.Series.SeaMask.Length);
        var rms = Scatter(scene, depths, grid);

        // Members scale their noise by the error map, so it is the correlation of scaled errors that counts: all scenes weigh alike.
        var weight = rms > 0 ? 1 / (rms * rms) : 0;
        foreach (var pixel in samples)
        {
            CountInSpace(_part.Pixels[pixel], grid, weight, pairs);
        }

        for (var lag = 0; lag < ErrorPairs.LagsInTime; lag++)
        {
            if (SceneAfter(scene, 1 << lag) is { } later && fold.TakesAllOf(later) == fold.TakesAllOf(scene))
            {
                CountInTime(later, lag, samples, grid, pairs);
            }
        }

        ArrayPool<Withheld>.Shared.Return(grid);
        return pairs;
    }

    /// <summary>At one of a scene's withheld pixels, by its place among them.</summary>
    private float Error(int scene, int place) =>
        (float)_part.Scale * (estimates[scene][fold.PixelsOf(scene)[place]] - fold.TruthOf(scene)[place]);

    /// <summary>Puts the scene's errors on the grid, and returns their RMS.</summary>
    private double Scatter(int scene, float[]? depths, Withheld[] grid)
    {
        Array.Fill(grid, new(0, DepthClass: -1), 0, _part.Series.SeaMask.Length);
        var pixels = fold.PixelsOf(scene);
        var squares = 0.0;
        var count = 0;
        for (; count < pixels.Length && pixels[count] < _part.Count; count++)
        {
            var pixel = pixels[count];
            var error = Error(scene, count);
            var depthClass = depths is null ? ErrorPairs.EmptyScene : ErrorPairs.ClassOf(depths[pixel]);
            grid[_part.Pixels[pixel]] = new(error, depthClass);
            squares += (double)error * error;
        }

        return Math.Sqrt(squares / count);
    }

    private void CountInSpace(int place, Withheld[] grid, double weight, ErrorPairs pairs)
    {
        var columns = _part.Series.Columns;
        var (row, column) = Math.DivRem(place, columns);
        var (error, depthClass) = grid[place];
        for (var lag = 0; lag < ErrorPairs.LagsInSpace; lag++)
        {
            var distance = 1 << lag;
            Add(lag, column + distance < columns, place + distance);
            Add(lag, row + distance < _part.Series.Rows, place + (distance * columns));
        }

        void Add(int lag, bool exists, int other)
        {
            if (exists && grid[other].DepthClass == depthClass)
            {
                pairs.AddInSpace(depthClass, lag, error, grid[other].Error, weight);
            }
        }
    }

    private void CountInTime(int later, int lag, int[] samples, Withheld[] grid, ErrorPairs pairs)
    {
        foreach (var pixel in samples)
        {
            if (Array.BinarySearch(fold.PixelsOf(later), pixel) is >= 0 and var found)
            {
                pairs.AddInTime(fold.TakesAllOf(later), lag, grid[_part.Pixels[pixel]].Error, Error(later, found));
            }
        }
    }

    private int? SceneAfter(int scene, int steps)
    {
        var days = steps * field.MedianStep;
        var wanted = _days[scene] + days;
        var found = Array.BinarySearch(_days, wanted);
        var next = Math.Min(found >= 0 ? found : ~found, _days.Length - 1);
        var nearest = next > 0 && wanted - _days[next - 1] < _days[next] - wanted ? next - 1 : next;
        return Math.Abs(_days[nearest] - wanted) <= LagTolerance * days ? nearest : null;
    }

    private readonly record struct Withheld(float Error, int DepthClass);
}
