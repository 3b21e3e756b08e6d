using System.Runtime.InteropServices;

namespace Dineof.Formats.Zarr;

/// <summary>Boxes of elements in arrays of any rank. A stride is the bytes from one element to the next along a dimension.</summary>
internal static class Boxes
{
    /// <summary>The strides of an array whose dimensions are stored in the given order, slowest first.</summary>
    public static int[] Strides(int[] shape, int[] order, int size)
    {
        var strides = new int[shape.Length];
        foreach (var dimension in Enumerable.Reverse(order))
        {
            strides[dimension] = size;
            size *= shape[dimension];
        }

        return strides;
    }

    /// <summary>Every place from one corner to the other, both included.</summary>
    public static IEnumerable<int[]> Places(int[] first, int[] last) => first.Zip(last).Aggregate(
        (IEnumerable<int[]>)[[]],
        (places, along) => places.SelectMany(
            _ => Enumerable.Range(along.First, along.Second - along.First + 1), (place, index) => (int[])[.. place, index]));

    /// <summary>Copies a box of elements of <paramref name="size"/> bytes. Source strides of 0 repeat one element.</summary>
    public static void Copy(
        ReadOnlySpan<byte> source, ReadOnlySpan<int> sourceStrides, Span<byte> target, ReadOnlySpan<int> targetStrides,
        ReadOnlySpan<int> shape, int size)
    {
        if (shape.Length <= 1)
        {
            CopyRow(source, shape.IsEmpty ? size : sourceStrides[0], target[..(shape.IsEmpty ? size : shape[0] * size)], size);
            return;
        }

        for (var i = 0; i < shape[0]; i++)
        {
            var from = source[(i * sourceStrides[0])..];
            Copy(from, sourceStrides[1..], target[(i * targetStrides[0])..], targetStrides[1..], shape[1..], size);
        }
    }

    private static void CopyRow(ReadOnlySpan<byte> source, int stride, Span<byte> row, int size)
    {
        if (stride == size)
        {
            source[..row.Length].CopyTo(row);
        }
        else if (stride == 0 && size == sizeof(int))
        {
            MemoryMarshal.Cast<byte, int>(row).Fill(MemoryMarshal.Read<int>(source));
        }
        else
        {
            for (var i = 0; i * size < row.Length; i++)
            {
                source.Slice(i * stride, size).CopyTo(row[(i * size)..]);
            }
        }
    }
}
