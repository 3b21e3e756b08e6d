using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Filling.OutlierDetection;

/// <summary>
/// The median of the observed pixels around each pixel. A fixed sample of the window is put through a
/// sorting network, a vector of pixels at a time; gaps are infinite, so they sort to the end and each lane picks its own ranks.
/// </summary>
internal sealed class LocalMedian
{
    private const int Radius = PaddedGrid.Margin;

    /// <summary>With fewer neighbours than this, a pixel cannot be judged by them.</summary>
    private const int FewestNeighbours = 4;

    private static readonly (int Row, int Column)[] Window =
        [.. from row in Enumerable.Range(-Radius, (2 * Radius) + 1)
            from column in Enumerable.Range(-Radius, (2 * Radius) + 1)
            where row % 2 != 0 && column % 2 != 0
            select (row, column)];

    /// <summary>The pairs to compare, as offsets in bytes.</summary>
    private static readonly (uint Low, uint High)[] Network =
        [.. MergeExchange(Window.Length).Select(pair => ((uint)(pair.Low * Vector<byte>.Count), (uint)(pair.High * Vector<byte>.Count)))];

    private readonly PaddedGrid _grid;
    private readonly int[] _offsets;
    private readonly float[] _values;
    private readonly Vector<float>[] _sorted = new Vector<float>[Window.Length];
    private readonly float[] _medians = new float[Vector<float>.Count];
    private int _sortedFrom;

    public LocalMedian(PaddedGrid grid)
    {
        _grid = grid;
        _offsets = [.. Window.Select(at => (at.Row * grid.Stride) + at.Column)];
        _values = new float[grid.Length];
        Array.Fill(_values, float.PositiveInfinity);
    }

    /// <summary>Takes a packed scene's observed pixels.</summary>
    public void Load(float[] packed, uint[] observed)
    {
        _grid.Scatter(packed, observed, _values);
        _sortedFrom = -Vector<float>.Count;
    }

    /// <summary>An observed pixel's departure from the median; 0 where it has too few neighbours. Rising order is fastest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float DepartureAt(int pixel)
    {
        var place = _grid.Places[pixel];
        if ((uint)(place - _sortedFrom) >= Vector<float>.Count)
        {
            _sortedFrom = place;
            Sort(place);
        }

        return _values[place] - _medians[place - _sortedFrom];
    }

    /// <summary>Batcher's sorting network for any number of values.</summary>
    private static IEnumerable<(int Low, int High)> MergeExchange(int count)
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

        // The network's indices are in range by construction, and checking them would double the work.
        ref var first = ref sorted[0];
        foreach (var (low, high) in Network)
        {
            var a = Unsafe.AddByteOffset(ref first, low);
            var b = Unsafe.AddByteOffset(ref first, high);
            Unsafe.AddByteOffset(ref first, low) = Vector.MinNative(a, b);
            Unsafe.AddByteOffset(ref first, high) = Vector.MaxNative(a, b);
        }

        var lowerRank = (counts - Vector<int>.One) >> 1;
        var upperRank = counts >> 1;
        Vector<float> below = default, above = default;
        for (var i = 0; i <= sorted.Length / 2; i++)
        {
            below |= sorted[i] & Vector.Equals(new(i), lowerRank).As<int, float>();
            above |= sorted[i] & Vector.Equals(new(i), upperRank).As<int, float>();
        }

        var enough = Vector.GreaterThanOrEqual(counts, new Vector<int>(FewestNeighbours));
        Vector.ConditionalSelect(enough, (below + above) * 0.5f, new Vector<float>(_values, place)).CopyTo(_medians);
    }
}
