using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>A variable of a NetCDF-3 file: big-endian numbers in one piece, or in one piece for each record.</summary>
internal sealed class ClassicVariable(
    InputFile input, string name, StoredDimension[] dimensions, NumberType? type, Attributes attributes, long begin)
    : StoredVariable(input.Path, name, dimensions, type)
{
    public override Attributes Attributes => attributes;

    public long Begin => begin;

    public bool IsInRecords => Dimensions is [{ IsUnlimited: true }, ..];

    /// <summary>The size of the variable, or of its share of one record. A double, as a damaged header can overflow any integer.</summary>
    public double SlabBytes => Dimensions.Skip(IsInRecords ? 1 : 0).Aggregate((double)Size, (bytes, dimension) => bytes * dimension.Length);

    /// <summary>The distance from one record to the next.</summary>
    public long RecordBytes { get; set; }

    private int Size => Type?.Size() ?? 1;

    public override void ReadRaw(int[] start, int[] count, Span<byte> into)
    {
        var shape = Shape;
        var strides = new long[shape.Length];
        for (var d = shape.Length - 1; d >= 0; d--)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan((long)start[d] + count[d], shape[d], nameof(count));
            strides[d] = d == 0 && IsInRecords ? RecordBytes : d == shape.Length - 1 ? Size : strides[d + 1] * shape[d + 1];
        }

        // The fastest dimensions are read as one run for as long as they follow each other in the file.
        var outer = shape.Length;
        long run = Size;
        while (outer > 0 && strides[outer - 1] == run)
        {
            run *= count[--outer];
        }

        var runs = into.IsEmpty ? 0 : (int)(into.Length / run);
        input.Expect(Enumerable.Range(0, runs).Select(index => (OffsetOf(index), run)));
        for (var index = 0; index < runs; index++)
        {
            input.Read(OffsetOf(index), into.Slice((int)(index * run), (int)run));
        }

        NumberTypes.SwapBytes(into, Size);

        long OffsetOf(long index)
        {
            var (offset, rest) = (begin, index);
            for (var d = shape.Length - 1; d >= 0; d--)
            {
                (rest, var step) = d < outer ? Math.DivRem(rest, count[d]) : (rest, 0);
                offset += (start[d] + step) * strides[d];
            }

            return offset;
        }
    }

    public override string[]? ReadTexts() => Type is null ? ReadCharacters() : null;
}
