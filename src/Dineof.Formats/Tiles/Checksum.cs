using System.Numerics;
using System.Runtime.InteropServices;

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
        using var stream = File.OpenRead(path);
        return Of(stream, stream.Length);
    }

    private static uint Of(Stream stream, long length)
    {
        var buffer = new byte[1 << 16];
        var sum = uint.MaxValue;
        for (stream.Position = 0; stream.Position < length;)
        {
            // The last block is padded with zeros to whole words.
            var count = (int)Math.Min(buffer.Length, length - stream.Position);
            stream.ReadExactly(buffer, 0, count);
            buffer.AsSpan(count).Clear();
            foreach (var word in MemoryMarshal.Cast<byte, ulong>(buffer)[..((count + 7) / 8)])
            {
                sum = BitOperations.Crc32C(sum, word);
            }
        }

        return sum;
    }
}
