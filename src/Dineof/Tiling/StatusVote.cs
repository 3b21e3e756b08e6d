using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>
/// The flags of a strip: each is set where the tiles that set it have more than half the weight. Tiles agree nearly everywhere, so
/// votes are counted only where they do not.
/// </summary>
internal static class StatusVote
{
    /// <param name="patches">The tiles over the strip.</param>
    /// <param name="flags">Each one's own.</param>
    /// <param name="merged">Takes the result. A pixel with no say from any tile is land.</param>
    public static void Take(TilePatch[] patches, PixelStatus[][] flags, Span<PixelStatus> merged)
    {
        var room = ArrayPool<byte>.Shared.Rent(merged.Length);
        var setByAny = MemoryMarshal.AsBytes(merged);
        var setByAll = room.AsSpan(0, merged.Length);
        setByAny.Clear();
        setByAll.Fill(byte.MaxValue);
        foreach (var (patch, ofPatch) in patches.Zip(flags))
        {
            foreach (var run in patch.Runs)
            {
                var own = MemoryMarshal.AsBytes(run.OfPatch(ofPatch.AsSpan()));
                TensorPrimitives.BitwiseOr(run.OfStrip(setByAny), own, run.OfStrip(setByAny));
                TensorPrimitives.BitwiseAnd(run.OfStrip(setByAll), own, run.OfStrip(setByAll));
            }
        }

        var disputed = setByAll;
        TensorPrimitives.Xor(setByAny, setByAll, disputed);
        Settle(patches, flags, disputed, merged);
        ArrayPool<byte>.Shared.Return(room);
    }

    private static void Settle(TilePatch[] patches, PixelStatus[][] flags, Span<byte> disputed, Span<PixelStatus> merged)
    {
        var votes = ArrayPool<Votes>.Shared.Rent(merged.Length);
        for (var pixel = Next(disputed, 0); pixel >= 0; pixel = Next(disputed, pixel + 1))
        {
            votes[pixel] = default;
        }

        foreach (var (patch, ofPatch) in patches.Zip(flags))
        {
            foreach (var run in patch.Runs)
            {
                var inRun = run.OfStrip(disputed);
                for (var i = Next(inRun, 0); i >= 0; i = Next(inRun, i + 1))
                {
                    votes[run.InStrip + i].Add(ofPatch[run.InPatch + i], run.RowWeight * run.ColumnWeights.Span[i]);
                }
            }
        }

        for (var pixel = Next(disputed, 0); pixel >= 0; pixel = Next(disputed, pixel + 1))
        {
            merged[pixel] = votes[pixel].Status;
        }

        ArrayPool<Votes>.Shared.Return(votes);
    }

    /// <summary>The first disputed pixel from this one on, or -1.</summary>
    private static int Next(ReadOnlySpan<byte> disputed, int from) =>
        disputed[from..].IndexOfAnyExcept((byte)0) is >= 0 and var ahead ? from + ahead : -1;

    private struct Votes
    {
        /// <summary>For each flag, the weight of the tiles that set it less that of those that do not.</summary>
        private float _filled, _outlier, _unconstrained;
        private bool _isSea;

        public readonly PixelStatus Status => !_isSea
            ? PixelStatus.Land
            : (_filled > 0 ? PixelStatus.Filled : 0) | (_outlier > 0 ? PixelStatus.Outlier : 0)
                | (_unconstrained > 0 ? PixelStatus.Unconstrained : 0);

        public void Add(PixelStatus status, float weight)
        {
            if ((status & PixelStatus.Land) == 0)
            {
                _isSea = true;
                _filled += (status & PixelStatus.Filled) != 0 ? weight : -weight;
                _outlier += (status & PixelStatus.Outlier) != 0 ? weight : -weight;
                _unconstrained += (status & PixelStatus.Unconstrained) != 0 ? weight : -weight;
            }
        }
    }
}
