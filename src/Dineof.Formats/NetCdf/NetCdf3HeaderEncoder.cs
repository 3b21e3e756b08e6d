using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Encodes the header of a 64-bit offset or CDF-5 file.</summary>
internal sealed class NetCdf3HeaderEncoder
{
    /// <summary>The classic types, in the order of their codes from 1.</summary>
    private static readonly Type[] Types = [typeof(sbyte), typeof(char), typeof(short), typeof(int), typeof(float), typeof(double)];

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly NetCdf3Layout _layout;

    private NetCdf3HeaderEncoder(NetCdfDocument document, NetCdf3Layout layout, int headerBytes)
    {
        _layout = layout;
        _bytes.Write(layout.IsCdf5 ? "CDF\u0005"u8 : "CDF\u0002"u8);
        WriteCount(layout.Unlimited?.Length ?? 0);
        WriteList(ClassicHeader.DimensionTag, document.Dimensions, dimension =>
        {
            WriteText(dimension.Name);
            WriteCount(dimension == layout.Unlimited ? 0 : dimension.Length);
        });
        WriteAttributes(document.Attributes);
        var dimensions = document.Dimensions.ToList();
        WriteList(ClassicHeader.VariableTag, document.Variables, variable =>
        {
            WriteText(variable.Name);
            WriteCount(variable.Dimensions.Count);
            foreach (var dimension in variable.Dimensions)
            {
                WriteCount(dimensions.IndexOf(dimension));
            }

            WriteAttributes(variable.Attributes);
            WriteType(variable.Type);
            WriteCount(layout.PaddedBytes(variable));
            WriteInteger(headerBytes + layout.Position(variable, 0), sizeof(long));
        });
    }

    public static ReadOnlySpan<byte> Encode(NetCdfDocument document, NetCdf3Layout layout)
    {
        // The header holds offsets that depend on its own length.
        var length = new NetCdf3HeaderEncoder(document, layout, 0)._bytes.WrittenCount;
        return new NetCdf3HeaderEncoder(document, layout, length)._bytes.WrittenSpan;
    }

    /// <summary>The numbers in a classic type: their own, or else one that holds them.</summary>
    private static Array Widen(Array numbers, double[] values) =>
        Types.Contains(numbers.GetType().GetElementType()) ? numbers
        : values.All(value => value is >= int.MinValue and <= int.MaxValue) ? Array.ConvertAll(values, value => (int)value)
        : values;

    private void WriteAttributes(Attributes given)
    {
        var attributes = NetCdfNames.Storable(given);
        WriteList(ClassicHeader.AttributeTag, [.. attributes], attribute =>
        {
            WriteText(attribute.Key);
            if (attribute.Value is Array stored && attributes.Numbers(attribute.Key) is { } values)
            {
                var numbers = Widen(stored, values);
                var bytes = new byte[Buffer.ByteLength(numbers)];
                Buffer.BlockCopy(numbers, 0, bytes, 0, bytes.Length);
                NumberTypes.SwapBytes(bytes, bytes.Length / numbers.Length);
                WriteType(numbers.GetType().GetElementType());
                WriteCount(numbers.Length);
                WritePadded(bytes);
            }
            else
            {
                WriteType(typeof(char));
                WriteText((string)attribute.Value);
            }
        });
    }

    private void WriteList<T>(int tag, IReadOnlyList<T> items, Action<T> write)
    {
        WriteInteger(items.Count == 0 ? 0 : tag, sizeof(int));
        WriteCount(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private void WriteText(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        WriteCount(bytes.Length);
        WritePadded(bytes);
    }

    private void WritePadded(byte[] bytes)
    {
        _bytes.Write(bytes);
        _bytes.Write(new byte[-bytes.Length & 3]);
    }

    private void WriteType(Type? type) => WriteInteger(Array.IndexOf(Types, type) + 1, sizeof(int));

    private void WriteCount(long count) => WriteInteger(count, _layout.IsCdf5 ? sizeof(long) : sizeof(int));

    private void WriteInteger(long value, int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        _bytes.Write(bytes[^size..]);
    }
}
