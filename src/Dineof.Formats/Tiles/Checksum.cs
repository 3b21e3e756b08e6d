using System.IO.Hashing;
using Dineof.Formats.Places;

namespace Dineof.Formats.Tiles;

/// <summary>A CRC-32C of all that comes before it in a file, as the file's last four bytes.</summary>
internal static class Checksum
{
    public static void Append(Stream stream) => stream.Write(BitConverter.GetBytes(Of(stream, stream.Length)));

    public static bool Holds(Stream stream)
    {
        var computed = Of(stream, stream.Length - sizeof(uint));
        Span<byte> stored = stackalloc byte[sizeof(uint)];
        stream.ReadExactly(stored);
        return computed == BitConverter.ToUInt32(stored);
    }

    public static uint OfFile(string path)
    {
        using var stream = Place.Open(path);
        return Of(stream, stream.Length);
    }

    /// <summary>The format pads the bytes with zeros to whole words of 8, and leaves out the usual final inversion.</summary>
    private static uint Of(Stream stream, long length)
    {
        var crc = new Crc32(Crc32ParameterSet.Crc32C);
        var buffer = new byte[1 << 16];
        for (stream.Position = 0; stream.Position < length;)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - stream.Position));
            stream.ReadExactly(block);
            crc.Append(block);
        }

        crc.Append(new byte[(8 - (length % 8)) % 8]);
        return ~crc.GetCurrentHashAsUInt32();
    }
}
