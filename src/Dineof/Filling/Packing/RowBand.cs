using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Packing;

/// <summary>A variable's sea pixels in some rows, counted from its first, and their places in a buffer that holds those rows.</summary>
internal readonly struct RowBand
{
    private readonly int[] _pixels;
    private readonly int _origin;
    private readonly int _start;

    public RowBand(FieldPart part, int firstRow, int length)
    {
        _pixels = part.Pixels;
        _origin = firstRow * part.Series.Columns;
        _start = part.Start;
        var rows = Math.Min(length / part.Series.Columns, part.Series.Rows - firstRow);
        (First, End) = part.Band(firstRow, rows);
    }

    public int First { get; }

    public int End { get; }

    /// <summary>The whole blocks of pixels that cover the band.</summary>
    public (int First, int Length) Blocks
    {
        get
        {
            var first = First - (First % Panel.PixelBlock);
            return (first, Panel.PadPixels(End - first));
        }
    }

    /// <summary>The same blocks, as segments of a packed scene.</summary>
    public Segments Segments => new(_start + Blocks.First, Blocks.Length);

    public bool Holds(int i) => i >= First && i < End;

    public int Place(int i) => _pixels[i] - _origin;

    /// <summary>Puts those of a segment's values that lie in the band in their places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(Segments.Segment at, ReadOnlySpan<float> values, Span<float> into)
    {
        var first = at.Start - _start;
        var end = Math.Min(End, first + at.Length);
        for (var i = Math.Max(First, first); i < end;)
        {
            // Away from coasts, pixels that follow each other here do so on the grid too.
            var last = i + Vector<float>.Count - 1;
            if (last < end && _pixels[last] - _pixels[i] == last - i)
            {
                new Vector<float>(values[(i - first)..]).CopyTo(into[Place(i)..]);
                i = last + 1;
            }
            else
            {
                into[Place(i)] = values[i - first];
                i++;
            }
        }
    }
}
