using System.IO.Compression;

namespace Dineof.Formats.Reading;

/// <summary>Unpacks a gzipped file for random access: a small one into memory, and a large one into the temporary folder.</summary>
internal static class Gzip
{
    private const int SmallBytes = 32 << 20;

    /// <summary>
    /// What may stay in memory where there is no temporary folder, as in a read-only container.
    /// A growing buffer briefly takes three times its content, and the fill needs the rest.
    /// </summary>
    private static long MostInMemory => Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8);

    public static Stream Unpack(string path, Stream packed, long most)
    {
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        Stream unpacked = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            for (int count; (count = gzip.Read(buffer)) > 0;)
            {
                var length = unpacked.Position + count;
                if (length > most)
                {
                    throw Refusal.OfUnreadable(path, $"it unpacks to more than the limit of {most:N0} bytes. Unpack it with gunzip first.");
                }

                var outgrowsSmall = unpacked.Position <= SmallBytes && length > SmallBytes;
                if (outgrowsSmall && unpacked is MemoryStream memory && ScratchFile.TryCreate() is { } scratch)
                {
                    unpacked = scratch;
                    Append(path, scratch, memory.GetBuffer().AsSpan(0, (int)memory.Length));
                }

                if (unpacked is MemoryStream && length > SmallBytes && length > MostInMemory)
                {
                    throw Refusal.OfUnreadable(
                        path, "it is too large to unpack in memory, and there is no temporary folder. Set TMPDIR to a writable one.");
                }

                Append(path, unpacked, buffer.AsSpan(0, count));
            }

            return unpacked;
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    private static void Append(string path, Stream unpacked, ReadOnlySpan<byte> bytes)
    {
        try
        {
            unpacked.Write(bytes);
        }
        catch (IOException error)
        {
            throw Refusal.OfUnreadable(
                path, $"there is no room to unpack it in {Path.GetTempPath()}. Set TMPDIR to a folder with more.", error);
        }
    }
}
