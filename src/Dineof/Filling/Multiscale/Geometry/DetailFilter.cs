using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Geometry;

/// <summary>
/// Leaves a map's detail: takes away most of its mean over each connected block of 8 by 8 pixels. Stations keep their values.
/// A thinned filter leaves only one row of blocks in so many, end to end. Those tell nearly as well which scenes resemble each other.
/// </summary>
internal sealed class DetailFilter
{
    /// <summary>The share of a block's mean that is taken away. Set on withheld clouds.</summary>
    private const float BroadRemoved = 0.9f;

    /// <summary>The pyramid's level whose blocks are as wide as a vector, so that a block's row is one load.</summary>
    private const int BlockLevel = 3;

    /// <summary>A sea is thinned for as long as so many pixels stay. A judgement.</summary>
    private const int FewestPixels = 30_000;

    /// <summary>For each count, a mask of so many lanes from the first on.</summary>
    private static readonly Vector256<float>[] FirstLanes = [.. Enumerable.Range(0, Extender.Lanes + 1)
        .Select(count => Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count)).AsSingle())];

    /// <summary>Runs of packed pixels in one block, at most a vector long, with the place of their detail.</summary>
    private readonly Run[] _runs;

    /// <summary>For each block, the share of its sum that is taken from each of its pixels.</summary>
    private readonly float[] _shares;

    /// <param name="domain">The sea.</param>
    /// <param name="thinning">One row of blocks in so many is kept.</param>
    public DetailFilter(Domain domain, int thinning)
    {
        // Block 0 holds the padding and the stations, and nothing is taken from it.
        var blocks = new int[domain.Field.Width];
        List<float> shares = [0];
        List<bool> isKept = [thinning == 1];
        foreach (var (part, pyramid) in domain.Field.Parts.Zip(domain.Pyramids).Where(pair => pair.First.Variable.IsGridded))
        {
            var depth = Math.Min(BlockLevel, pyramid.Length - 1);
            var firstRow = part.Pixels[0] / part.Series.Columns;
            isKept.AddRange(new bool[pyramid[depth].Count]);
            for (var i = 0; i < part.Count; i++)
            {
                var node = i;
                for (var level = 0; level < depth; level++)
                {
                    node = pyramid[level].Parents[node];
                }

                var rowOfBlocks = ((part.Pixels[i] / part.Series.Columns) >> BlockLevel) - (firstRow >> BlockLevel);
                blocks[part.Start + i] = shares.Count + node;
                isKept[shares.Count + node] |= rowOfBlocks % thinning == 0;
            }

            shares.AddRange(pyramid[depth].Areas.Select(area => BroadRemoved / area));
        }

        _runs = RunsOf(blocks, isKept);
        _shares = [.. shares];
        Width = Panel.PadPixels(_runs[^1].Target + _runs[^1].Length);
    }

    /// <summary>The length of a map's detail.</summary>
    public int Width { get; }

    /// <summary>The thinning that a field can bear. Stations cannot be thinned, and would outweigh a grid that was.</summary>
    public static int ThinningFor(PackedField field) =>
        field.Parts.All(part => part.Variable.IsGridded) ? Math.Max(1, field.Parts.Min(part => part.Count) / FewestPixels) : 1;

    public Vector256<float>[] NewScratch() => new Vector256<float>[_shares.Length];

    /// <summary>Writes the detail of <paramref name="map"/> less <paramref name="mean"/> to another array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(float[] map, float[] mean, float[] into, Vector256<float>[] sums)
    {
        var length = map.Length;
        ref var from = ref MemoryMarshal.GetReference(map.AsSpan(0, length));
        ref var less = ref MemoryMarshal.GetReference(mean.AsSpan(0, length));
        ref var to = ref MemoryMarshal.GetReference(into.AsSpan(0, length));

        // A run is handled as a whole vector, whose spare lanes the next run overwrites. At the map's end the vector is moved back instead.
        var last = length - Extender.Lanes;
        var firstLanes = FirstLanes;
        Array.Clear(sums);
        foreach (var (start, count, block, target) in _runs)
        {
            var at = (nuint)Math.Min(start, last);
            var own = start <= last ? firstLanes[count] : Vector256.AndNot(firstLanes[start - last + count], firstLanes[start - last]);
            Panel.Prefetch(ref Unsafe.Add(ref to, target));
            sums[block] += (Vector256.LoadUnsafe(ref from, at) - Vector256.LoadUnsafe(ref less, at)) & own;
        }

        for (var block = 0; block < sums.Length; block++)
        {
            sums[block] = Vector256.Create(Vector256.Sum(sums[block]) * _shares[block]);
        }

        foreach (var (start, _, block, target) in _runs)
        {
            var at = (nuint)Math.Min(start, last);
            var place = at - (nuint)(start - target);
            var detail = Vector256.LoadUnsafe(ref from, at) - Vector256.LoadUnsafe(ref less, at) - sums[block];
            if (start > last)
            {
                detail = Vector256.ConditionalSelect(firstLanes[start - last], Vector256.LoadUnsafe(ref to, place), detail);
            }

            detail.StoreUnsafe(ref to, place);
        }

        into.AsSpan((_runs[^1].Target + _runs[^1].Length)..Width).Clear();
    }

    private static Run[] RunsOf(int[] blocks, List<bool> isKept)
    {
        List<Run> runs = [];
        for (int start = 0, end = 1, target = 0; end <= blocks.Length; end++)
        {
            if (end == blocks.Length || blocks[end] != blocks[start] || end - start == Extender.Lanes)
            {
                if (isKept[blocks[start]])
                {
                    runs.Add(new(start, end - start, blocks[start], target));
                    target += end - start;
                }

                start = end;
            }
        }

        return [.. runs];
    }

    private readonly record struct Run(int Start, int Length, int Block, int Target);
}
