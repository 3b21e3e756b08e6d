using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Geometry;

/// <summary>
/// Cuts a packed map into runs: pixels in a row that lie in one connected block of 4 by 4, and in one word of a mask.
/// Threads that share a block never share a run, so sums over runs need no lock, and do not depend on the threads.
/// </summary>
internal sealed class BlockRuns
{
    /// <summary>The blocks' level in a pyramid.</summary>
    public const int Depth = 2;

    /// <summary>The place of stations and of padding, which lie in no block.</summary>
    public const int Nowhere = -1;

    private const int Side = 1 << Depth;

    /// <summary>For each word of a mask, and for the end, the number of runs before it.</summary>
    private readonly int[] _firstRuns;
    private readonly byte[] _lengths;

    public BlockRuns(PackedField field, PyramidLevel[][] pyramids)
    {
        _firstRuns = new int[(field.Width / Panel.PixelBlock) + 1];
        List<byte> lengths = [];
        List<int> places = [];
        foreach (var (part, pyramid) in field.Parts.Zip(pyramids))
        {
            for (var pixel = 0; pixel < part.Length; pixel++)
            {
                var isInBlock = pixel < part.Count && pyramid.Length > Depth;
                var place = isInBlock ? pyramid[1].ParentPlaces[pyramid[0].Parents[pixel]] : Nowhere;
                if (pixel % Panel.PixelBlock == 0 || place != places[^1])
                {
                    lengths.Add(0);
                    places.Add(place);
                }

                lengths[^1]++;
                _firstRuns[((part.Start + pixel) / Panel.PixelBlock) + 1] = lengths.Count;
            }
        }

        _lengths = [.. lengths];
        Places = [.. places];
    }

    public int Count => Places.Length;

    /// <summary>For each run, its block's place in the solver's buffers.</summary>
    public int[] Places { get; }

    /// <summary>The runs of some whole words of pixels.</summary>
    public Range Within(int start, int length) => _firstRuns[start / Panel.PixelBlock].._firstRuns[(start + length) / Panel.PixelBlock];

    /// <summary>Writes the sum of each run among the pixels from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<Vector256<float>> pixels, int start, Span<Vector256<float>> sumsOfAllRuns)
    {
        var runs = Within(start, pixels.Length);
        var lengths = _lengths.AsSpan(runs);
        var sums = sumsOfAllRuns[runs][..lengths.Length];
        for (int run = 0, pixel = 0; run < lengths.Length; pixel += lengths[run], run++)
        {
            // Nearly all runs are whole, and those need no loop.
            if (pixels.Slice(pixel, lengths[run]) is [var first, var second, var third, var fourth])
            {
                sums[run] = first + second + (third + fourth);
                continue;
            }

            var sum = Vector256<float>.Zero;
            foreach (var value in pixels.Slice(pixel, lengths[run]))
            {
                sum += value;
            }

            sums[run] = sum;
        }
    }

    /// <summary>Gives the pixels from <paramref name="start"/> on their blocks' values times a factor, or 0 outside blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(ReadOnlySpan<Vector256<float>> ofBlocks, float factor, int start, Span<Vector256<float>> pixels)
    {
        var runs = Within(start, pixels.Length);
        var lengths = _lengths.AsSpan(runs);
        var places = Places.AsSpan(runs)[..lengths.Length];
        for (int run = 0, pixel = 0; run < lengths.Length; pixel += lengths[run], run++)
        {
            var value = places[run] == Nowhere ? Vector256<float>.Zero : ofBlocks[places[run]] * factor;
            var own = pixels.Slice(pixel, lengths[run]);
            if (own.Length == Side)
            {
                own[0] = own[1] = own[2] = own[3] = value;
                continue;
            }

            for (var i = 0; i < own.Length; i++)
            {
                own[i] = value;
            }
        }
    }
}
