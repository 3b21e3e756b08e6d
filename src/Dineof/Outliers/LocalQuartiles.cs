using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Outliers;

/// <summary>
/// The median and the interquartile range of the observed pixels around each pixel. A fixed sample of the window is put through a
/// sorting network, a vector of pixels at a time; gaps are infinite, so they sort to the end and each lane picks its own ranks.
/// </summary>
internal sealed class LocalQuartiles
{
    private const int Radius = PaddedGrid.Margin;

    /// <summary>With fewer neighbours than this, a pixel cannot be judged by them.</summary>
    private const int FewestNeighbours = 4;

    private static readonly (int Row, int Column)[] Window =
        [.. from row in Enumerable.Range(-Radius, (2 * Radius) + 1)
            from column in Enumerable.Range(-Radius, (2 * Radius) + 1)
            where row % 2 != 0 && column % 2 != 0
            select (row, column)];

    private static readonly (int Low, int High)[] Network = [.. MergeExchange(Window.Length)];

    private readonly PaddedGrid _grid;
    private readonly int[] _offsets;
    private readonly float[] _values;
    private readonly Vector<float>[] _sorted = new Vector<float>[Window.Length];
    private readonly float[] _medians = new float[Vector<float>.Count];
    private readonly float[] _ranges = new float[Vector<float>.Count];
    private int _sortedFrom;

    public LocalQuartiles(PaddedGrid grid)
    {
        _grid = grid;
        _offsets = [.. Window.Select(at => (at.Row * grid.Stride) + at.Column)];
        _values = new float[grid.Length];
        Array.Fill(_values, float.PositiveInfinity);
    }

    /// <summary>Takes a packed scene's observed pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(float[] packed, uint[] observed)
    {
        var (start, places) = (_grid.Part.Start, _grid.Places);
        for (var i = 0; i < places.Length; i++)
        {
            _values[places[i]] = observed.Has(start + i) ? packed[start + i] : float.PositiveInfinity;
        }

        _sortedFrom = -Vector<float>.Count;
    }

    /// <summary>
    /// An observed pixel's departure from the median, and the range; 0 and infinity where it has too few neighbours.
    /// Asking in rising order is fastest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (float Departure, float Range) At(int pixel)
    {
        var place = _grid.Places[pixel];
        if ((uint)(place - _sortedFrom) >= Vector<float>.Count)
        {
            Sort(_sortedFrom = place);
        }

        return (_values[place] - _medians[place - _sortedFrom], _ranges[place - _sortedFrom]);
    }

    /// <summary>Batcher's sorting network for any number of values.</summary>
    private static IEnumerable<(int, int)> MergeExchange(int count)
    {
        for (var merged = 1; merged < count; merged *= 2)
        {
            for (var step = merged; step >= 1; step /= 2)
            {
                for (var first = step % merged; first + step < count; first += 2 * step)
                {
                    for (var low = first; low < Math.Min(first + step, count - step); low++)
                    {
                        if (low / (2 * merged) == (low + step) / (2 * merged))
                        {
                            yield return (low, low + step);
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(int place)
    {
        var sorted = _sorted;
        var infinity = new Vector<float>(float.PositiveInfinity);
        var counts = Vector<int>.Zero;
        for (var i = 0; i < sorted.Length; i++)
        {
            sorted[i] = new(_values, place + _offsets[i]);
            counts -= Vector.LessThan(sorted[i], infinity);
        }

        foreach (var (low, high) in Network)
        {
            var (a, b) = (sorted[low], sorted[high]);
            (sorted[low], sorted[high]) = (Vector.MinNative(a, b), Vector.MaxNative(a, b));
        }

        var (lastRank, lowRank) = (counts - Vector<int>.One, counts >> 2);
        Vector<float> lower = default, below = default, above = default, upper = default;
        for (var i = 0; i < sorted.Length; i++)
        {
            var rank = new Vector<int>(i);
            lower |= sorted[i] & Vector.Equals(rank, lowRank).As<int, float>();
            below |= sorted[i] & Vector.Equals(rank, lastRank >> 1).As<int, float>();
            above |= sorted[i] & Vector.Equals(rank, counts >> 1).As<int, float>();
            upper |= sorted[i] & Vector.Equals(rank, lastRank - lowRank).As<int, float>();
        }

        var enough = Vector.GreaterThanOrEqual(counts, new Vector<int>(FewestNeighbours));
        Vector.ConditionalSelect(enough, (below + above) * 0.5f, new Vector<float>(_values, place)).CopyTo(_medians);
        Vector.ConditionalSelect(enough, upper - lower, infinity).CopyTo(_ranges);
    }
}
