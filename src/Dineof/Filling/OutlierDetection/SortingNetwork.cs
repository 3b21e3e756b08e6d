using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>Sorts each column of a small table, all columns at once, by Batcher's fixed list of comparisons.</summary>
internal sealed class SortingNetwork
{
    /// <summary>The rows to compare, as offsets in bytes.</summary>
    private readonly (uint Low, uint High)[] _pairs;
    private readonly int _rows;

    public SortingNetwork(int rows)
    {
        _rows = rows;
        List<(uint, uint)> pairs = [];
        for (var merged = 1; merged < rows; merged *= 2)
        {
            for (var step = merged; step >= 1; step /= 2)
            {
                AddStep(pairs, merged, step);
            }
        }

        _pairs = [.. pairs];
    }

    /// <summary>A row is one of the widest vectors.</summary>
    public static int Columns => WideVectors.AreFaster ? Vector512<float>.Count : Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<float> table)
    {
        // The offsets are in range by construction, and checking each would double the work.
        ref var first = ref table[..(_rows * Columns)][0];
        foreach (var (lowOffset, highOffset) in _pairs)
        {
            ref var low = ref Unsafe.AddByteOffset(ref first, lowOffset);
            ref var high = ref Unsafe.AddByteOffset(ref first, highOffset);
            if (WideVectors.AreFaster)
            {
                Vector512<float> a = Vector512.LoadUnsafe(ref low), b = Vector512.LoadUnsafe(ref high);
                Vector512.MinNative(a, b).StoreUnsafe(ref low);
                Vector512.MaxNative(a, b).StoreUnsafe(ref high);
            }
            else
            {
                Vector<float> a = Vector.LoadUnsafe(ref low), b = Vector.LoadUnsafe(ref high);
                Vector.MinNative(a, b).StoreUnsafe(ref low);
                Vector.MaxNative(a, b).StoreUnsafe(ref high);
            }
        }
    }

    /// <summary>The comparisons of rows <paramref name="step"/> apart, while sorted runs of <paramref name="merged"/> are joined.</summary>
    private void AddStep(List<(uint, uint)> pairs, int merged, int step)
    {
        var rowBytes = Columns * sizeof(float);
        for (var first = step % merged; first + step < _rows; first += 2 * step)
        {
            for (var low = first; low < Math.Min(first + step, _rows - step); low++)
            {
                if (low / (2 * merged) == (low + step) / (2 * merged))
                {
                    pairs.Add(((uint)(low * rowBytes), (uint)((low + step) * rowBytes)));
                }
            }
        }
    }
}
