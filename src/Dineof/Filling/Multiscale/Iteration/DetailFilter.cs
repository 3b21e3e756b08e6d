using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// Leaves a map's detail: takes away most of its mean over each connected block of 8 by 8 pixels. Stations keep their values.
/// </summary>
internal sealed class DetailFilter
{
    /// <summary>The share of a block's mean that is taken away. Set on withheld clouds.</summary>
    private const float BroadRemoved = 0.9f;

    /// <summary>The pyramid's level whose blocks are as wide as a vector, so that a block's row is one load.</summary>
    private const int BlockLevel = 3;

    /// <summary>For each count, a mask of so many lanes from the first on.</summary>
    private static readonly Vector256<float>[] FirstLanes = [.. Enumerable.Range(0, Extender.Lanes + 1)
        .Select(count => Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(count)).AsSingle())];

    /// <summary>Runs of packed pixels in one block, at most a vector long, which together cover the map.</summary>
    private readonly (int Start, int Length, int Block)[] _runs;

    /// <summary>For each block, the share of its sum that is taken from each of its pixels.</summary>
    private readonly float[] _shares;

    public DetailFilter(Workspace space)
    {
        // Block 0 holds the padding and the stations, and nothing is taken from it.
        var blocks = new int[space.Field.Width];
        List<float> shares = [0];
        foreach (var (part, pyramid) in space.Field.Parts.Zip(space.Pyramids).Where(pair => pair.First.Variable.IsGridded))
        {
            var depth = Math.Min(BlockLevel, pyramid.Length - 1);
            for (var i = 0; i < part.Count; i++)
            {
                var node = i;
                for (var level = 0; level < depth; level++)
                {
                    node = pyramid[level].Parents[node];
                }

                blocks[part.Start + i] = shares.Count + node;
            }

            shares.AddRange(pyramid[depth].Areas.Select(area => BroadRemoved / area));
        }

        List<(int, int, int)> runs = [];
        for (int start = 0, end = 1; end <= blocks.Length; end++)
        {
            if (end == blocks.Length || blocks[end] != blocks[start] || end - start == Extender.Lanes)
            {
                runs.Add((start, end - start, blocks[start]));
                start = end;
            }
        }

        _runs = [.. runs];
        _shares = [.. shares];
    }

    public Vector256<float>[] NewScratch() => new Vector256<float>[_shares.Length];

    /// <summary>Writes the detail of <paramref name="map"/> less <paramref name="mean"/> to another array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(float[] map, float[] mean, float[] into, Vector256<float>[] sums)
    {
        var length = _runs[^1].Start + _runs[^1].Length;
        ref var from = ref MemoryMarshal.GetReference(map.AsSpan(0, length));
        ref var less = ref MemoryMarshal.GetReference(mean.AsSpan(0, length));
        ref var to = ref MemoryMarshal.GetReference(into.AsSpan(0, length));

        // A run is handled as a whole vector, whose spare lanes the next run overwrites. At the map's end the vector is moved back instead.
        var last = length - Extender.Lanes;
        var firstLanes = FirstLanes;
        Array.Clear(sums);
        foreach (var (start, count, block) in _runs)
        {
            var at = (nuint)Math.Min(start, last);
            var own = start <= last ? firstLanes[count] : Vector256.AndNot(firstLanes[start - last + count], firstLanes[start - last]);
            Panel.Prefetch(ref Unsafe.Add(ref to, at));
            sums[block] += (Vector256.LoadUnsafe(ref from, at) - Vector256.LoadUnsafe(ref less, at)) & own;
        }

        for (var block = 0; block < sums.Length; block++)
        {
            sums[block] = Vector256.Create(Vector256.Sum(sums[block]) * _shares[block]);
        }

        foreach (var (start, _, block) in _runs)
        {
            var at = (nuint)Math.Min(start, last);
            var detail = Vector256.LoadUnsafe(ref from, at) - Vector256.LoadUnsafe(ref less, at) - sums[block];
            if (start > last)
            {
                detail = Vector256.ConditionalSelect(firstLanes[start - last], Vector256.LoadUnsafe(ref to, at), detail);
            }

            detail.StoreUnsafe(ref to, at);
        }
    }
}
