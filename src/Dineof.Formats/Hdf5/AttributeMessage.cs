using System.Text;

namespace Dineof.Formats.Hdf5;

/// <summary>An attribute as HDF5 stores it, in an object's header or in <see cref="DenseAttributes"/>.</summary>
internal sealed class AttributeMessage
{
    private const int Version = 3;

    public AttributeMessage(string name, byte[] datatype, byte[] dataspace, ReadOnlySpan<byte> values)
    {
        const int Ascii = 0, Utf8 = 1;
        Name = Encoding.UTF8.GetBytes(name);
        Body = new Hdf5Buffer().Byte(Version).Byte(0)
            .Short(Name.Length + 1).Short(datatype.Length).Short(dataspace.Length)
            .Byte(Name.Length == name.Length ? Ascii : Utf8)
            .Bytes(Name).Byte(0)
            .Bytes(datatype).Bytes(dataspace).Bytes(values)
            .ToArray();
    }

    /// <summary>In UTF-8.</summary>
    public byte[] Name { get; }

    public byte[] Body { get; }

    /// <summary>Text of a fixed length, which NetCDF shows as characters rather than as a <c>string</c>.</summary>
    public static AttributeMessage OfText(string name, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var datatype = Datatypes.Text(Math.Max(1, bytes.Length), isAscii: bytes.Length == text.Length);
        return new(name, datatype, bytes.Length == 0 ? Dataspaces.Empty : Dataspaces.Scalar, bytes);
    }

    public static AttributeMessage OfNumbers(string name, Array numbers) =>
        new(name, Datatypes.Number(numbers.GetType().GetElementType() ?? typeof(void)), Dataspaces.List(numbers.Length), BytesOf(numbers));

    public static AttributeMessage OfScalar(string name, int number) =>
        new(name, Datatypes.Number(typeof(int)), Dataspaces.Scalar, BitConverter.GetBytes(number));

    public static byte[] BytesOf(Array numbers)
    {
        var bytes = new byte[Buffer.ByteLength(numbers)];
        Buffer.BlockCopy(numbers, 0, bytes, 0, bytes.Length);
        return bytes;
    }
}
