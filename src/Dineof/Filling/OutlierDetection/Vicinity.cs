using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>What lies around each observation of one scene: cloud, and other observations.</summary>
internal sealed class Vicinity
{
    /// <summary>Pixels this near may belong to the same faulty patch, and so say nothing in its favour.</summary>
    private const int PatchReach = 2;

    /// <summary>A value is ordinary if this share of the pixels further out is as extreme. A judgement.</summary>
    private const double AlikeShare = 0.15;

    private const int FewestTouching = 4;

    private readonly PaddedGrid _grid;
    private readonly int[] _touching;
    private readonly int[] _ring;
    private readonly float[] _found;

    /// <summary>NaN on land, and infinite under cloud.</summary>
    private readonly float[] _values;

    public Vicinity(PaddedGrid grid)
    {
        var steps = Enumerable.Range(-PaddedGrid.Margin, (2 * PaddedGrid.Margin) + 1);
        int[] Offsets(Func<int, bool> atDistance) =>
            [.. from row in steps
                from column in steps
                where atDistance(Math.Max(Math.Abs(row), Math.Abs(column)))
                select (row * grid.Stride) + column];
        _grid = grid;
        _touching = Offsets(distance => distance == 1);
        _ring = Offsets(distance => distance > PatchReach);
        _found = new float[_ring.Length];
        _values = new float[grid.Length];
        Array.Fill(_values, float.NaN);
    }

    public void Load(float[] packed, uint[] observed) => _grid.Scatter(packed, observed, _values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TouchesCloud(int pixel)
    {
        var at = _grid.Places[pixel];
        var clouds = CloudsFrom(at - _grid.Stride - 1) | CloudsFrom(at - 1) | CloudsFrom(at + _grid.Stride - 1);

        // The fourth lane is a pixel too far.
        return (clouds.ExtractMostSignificantBits() & 0b111) != 0;
    }

    /// <summary>
    /// How far an observation goes, in the given direction, beyond all the pixels that touch it, or beyond all but a few of those 3 to 5
    /// away. A spike does the first and a faulty patch the second. A pixel on a front has its like along the front, and does neither.
    /// </summary>
    public float Excess(int pixel, float direction)
    {
        var touching = Differences(pixel, direction, _touching);
        var alone = touching.Length >= FewestTouching ? Ranks.Select(touching, 0) : 0;
        var ring = Differences(pixel, direction, _ring);
        var rank = Math.Min((int)Math.Ceiling(AlikeShare * ring.Length), ring.Length - 1);
        return ring.IsEmpty ? float.PositiveInfinity : Math.Max(alone, Ranks.Select(ring, rank));
    }

    /// <summary>By how much an observation exceeds each observed pixel at some offsets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<float> Differences(int pixel, float direction, int[] offsets)
    {
        var at = _grid.Places[pixel];
        var count = 0;
        foreach (var offset in offsets)
        {
            _found[count] = direction * (_values[at] - _values[at + offset]);
            count += float.IsFinite(_found[count]) ? 1 : 0;
        }

        return _found.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<float> CloudsFrom(int at) =>
        Vector128.Equals(Vector128.Create(_values, at), Vector128.Create(float.PositiveInfinity));
}
