using System.IO.Compression;
using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>Unpacks a gzipped file into the temporary folder, for random access.</summary>
internal static class Gzip
{
    public static Stream Unpack(string path, Stream packed, long most)
    {
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        var unpacked = ScratchFile.TryCreate()
            ?? throw Refusal.OfUnreadable(path, $"it cannot be unpacked in {Path.GetTempPath()}. Set TMPDIR to a writable folder.");
        try
        {
            var buffer = new byte[1 << 16];
            for (int count; (count = gzip.Read(buffer)) > 0;)
            {
                if (unpacked.Position + count > most)
                {
                    throw Refusal.OfUnreadable(path, $"it unpacks to more than the limit of {most:N0} bytes. Unpack it with gunzip first.");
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

    private static void Append(string path, FileStream unpacked, ReadOnlySpan<byte> bytes)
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
