using System.IO.Compression;

namespace Dineof.Formats.Reading;

/// <summary>Unpacks a gzipped file for random access: into the temporary folder, or into memory where there is none.</summary>
internal static class Gzip
{
    /// <summary>A growing buffer briefly takes three times its content, and the fill needs the rest.</summary>
    private static long MostInMemory => Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8);

    public static Stream Unpack(string path, Stream packed, long most)
    {
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        var unpacked = (Stream?)ScratchFile.TryCreate() ?? new MemoryStream();
        var room = unpacked is MemoryStream ? MostInMemory : long.MaxValue;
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

                if (length > room)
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
