using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Dineof.Kernels;

/// <summary>
/// A few hundred pixels of several scenes or modes, small enough to stay in cache. Rows start on cache lines, are padded in number
/// to the kernels' blocks, and are one line longer than needed so that they do not all fall in the same cache sets.
/// </summary>
internal sealed class Panel
{
    /// <summary>The kernels take at least four rows at a time.</summary>
    public const int RowBlock = 4;

    /// <summary>Lengths are multiples of this: two of the widest vectors, and one word of a bit mask.</summary>
    public const int PixelBlock = 32;

    private const int RowsAhead = 6;

    private readonly AlignedFloats _memory;

    public Panel(int rows, int pixels)
    {
        Rows = rows;
        Pixels = pixels;
        Stride = pixels + AlignedFloats.Line;
        _memory = new((long)Math.Max(PadRows(rows), PanelProducts.PadRight(rows)) * Stride);
    }

    public int Rows { get; }

    public int Pixels { get; }

    public int Stride { get; }

    public Span<float> this[int row] => _memory.Span.Slice(row * Stride, Pixels);

    /// <summary>The memory from a row on, in which rows begin <see cref="Stride"/> apart.</summary>
    public Span<float> From(int row) => _memory.Span[(row * Stride)..];

    public static int PadRows(int rows) => (rows + RowBlock - 1) / RowBlock * RowBlock;

    public static int PadPixels(int pixels) => (pixels + PixelBlock - 1) / PixelBlock * PixelBlock;

    /// <summary>
    /// Asks for a segment of an array to be brought into cache. A panel takes a short segment from each of many arrays, which the
    /// hardware's prefetcher cannot foresee; asking during the arithmetic on the panel before hides the wait.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ReadOnlySpan<float> row, int start, int length)
    {
        for (var at = start; at < Math.Min(row.Length, start + length); at += AlignedFloats.Line)
        {
            Prefetch(ref Unsafe.Add(ref MemoryMarshal.GetReference(row), at));
        }
    }

    /// <summary>Asks for one cache line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ref float value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref value));
        }
    }

    /// <summary>Copies the same whole blocks of each of the arrays into the first rows, asking for each a few rows early.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<float[]> rows, int start, int length)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            var to = this[row][..length].Vectors();
            var from = rows[row].AsSpan(start, length).Vectors()[..to.Length];
            ref var ahead = ref MemoryMarshal.GetReference(rows[Math.Min(row + RowsAhead, rows.Length - 1)].AsSpan(start, length));
            for (var i = 0; i < to.Length; i++)
            {
                Prefetch(ref Unsafe.Add(ref ahead, i * Vector<float>.Count));
                to[i] = from[i];
            }
        }
    }

    /// <summary>Copies the first rows out to the same segment of each of the arrays.</summary>
    public void Store(ReadOnlySpan<float[]> rows, int start, int length)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            this[row][..length].CopyTo(rows[row].AsSpan(start));
        }
    }
}
