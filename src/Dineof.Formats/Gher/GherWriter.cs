using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Gher;

/// <summary>Writes a GHER binary array: big-endian floats in Fortran records, each between two byte counts.</summary>
internal static class GherWriter
{
    /// <summary>The record length of GHER's own files.</summary>
    public const int ValuesPerRecord = 10 << 20;

    private const int EmptyRecords = 10;
    private const int HeaderBytes = 24;

    /// <param name="stream">Where the file goes.</param>
    /// <param name="shape">Up to three lengths, the slowest first.</param>
    /// <param name="missing">The value that marks missing ones in what <paramref name="read"/> gives.</param>
    /// <param name="read">Gives the values.</param>
    /// <param name="perRecord">The values in each full record.</param>
    public static void Write(Stream stream, IReadOnlyList<int> shape, float missing, RowReader<float> read, int perRecord = ValuesPerRecord)
    {
        int[] lengths = [1, 1, .. shape];
        var (planes, rows, columns) = (lengths[^3], lengths[^2], lengths[^1]);
        WriteIntegers(stream, new int[2 * EmptyRecords]);
        WriteIntegers(
            stream, HeaderBytes, columns, rows, planes, sizeof(float), perRecord, BitConverter.SingleToInt32Bits(missing), HeaderBytes);

        var unwritten = (long)planes * rows * columns;
        var recordBytes = BeginRecord();
        var room = recordBytes;
        var bands = new RowBands(rows, columns);
        using var buffer = new Rented<float>(bands.Height * columns);
        for (var piece = 0L; piece < (long)planes * bands.Count; piece++)
        {
            var (firstRow, count) = bands[(int)(piece % bands.Count)];
            read((int)(piece / bands.Count), firstRow, buffer.Span[..(count * columns)]);
            var bytes = MemoryMarshal.AsBytes(buffer.Span[..(count * columns)]);
            NumberTypes.SwapBytes(bytes, sizeof(float));
            while (!bytes.IsEmpty)
            {
                var taken = Math.Min(room, bytes.Length);
                stream.Write(bytes[..taken]);
                bytes = bytes[taken..];
                room -= taken;
                unwritten -= taken / sizeof(float);

                // A full record is always followed by another, even an empty one.
                if (room == 0 && recordBytes == perRecord * sizeof(float))
                {
                    WriteIntegers(stream, recordBytes);
                    room = recordBytes = BeginRecord();
                }
            }
        }

        WriteIntegers(stream, recordBytes);

        int BeginRecord()
        {
            var length = (int)Math.Min(perRecord, unwritten) * sizeof(float);
            WriteIntegers(stream, length);
            return length;
        }
    }

    private static void WriteIntegers(Stream stream, params int[] integers)
    {
        BinaryPrimitives.ReverseEndianness(integers, integers);
        stream.Write(MemoryMarshal.AsBytes(integers.AsSpan()));
    }
}
