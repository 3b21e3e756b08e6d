using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>LibTiff allocates whatever a directory's counts ask for, so they are first held against the file's length.</summary>
internal static class TiffDirectories
{
    /// <summary>Other damage, such as a directory beyond the end, is left for LibTiff to report.</summary>
    public static void RequirePlausible(InputFile input)
    {
        var head = input.Head(16);
        if (head.Length < 16)
        {
            return;
        }

        var isBigEndian = head[0] == 'M';
        var (word, countBytes) = head[isBigEndian ? 3 : 2] == 43 ? (8, 8) : (4, 2);
        var entryBytes = 4 + (2 * word);
        var seen = new HashSet<long>();
        for (var at = Number(head.AsSpan(word, word)); at > 0 && at <= input.Length - countBytes && seen.Add(at);)
        {
            var count = Number(Read(at, countBytes));
            if (count is < 0 or > ushort.MaxValue || seen.Count > Limits.Items)
            {
                throw FileRefusal.Damaged(input.Path, "it has too many tags or pages");
            }

            var entries = Read(at + countBytes, ((int)count * entryBytes) + word);
            var values = new Dictionary<TiffTag, long>();
            foreach (var entry in entries.Chunk(entryBytes).Take((int)count))
            {
                Require(Number(entry.AsSpan(4, word)));
                var size = (TiffType)Number(entry.AsSpan(2, 2)) switch { TiffType.SHORT => 2, TiffType.LONG => 4, _ => word };
                values[(TiffTag)Number(entry.AsSpan(0, 2))] = Number(entry.AsSpan(4 + word, size));
            }

            Require(Blocks(values));
            at = Number(entries.AsSpan(^word..));
        }

        // Each value of a tag, and each block's offset, takes a byte at least.
        void Require(double items)
        {
            if (items < 0 || items > input.Length)
            {
                throw FileRefusal.Damaged(input.Path, "perhaps cut short: a directory lists more than the file can hold");
            }
        }

        byte[] Read(long offset, int length)
        {
            var bytes = new byte[length];
            input.Read(offset, bytes.AsSpan(0, (int)Math.Min(length, input.Length - offset)));
            return bytes;
        }

        long Number(ReadOnlySpan<byte> bytes)
        {
            var number = 0L;
            for (var i = 0; i < bytes.Length; i++)
            {
                number = (number << 8) | bytes[isBigEndian ? i : bytes.Length - 1 - i];
            }

            return number;
        }
    }

    private static double Blocks(Dictionary<TiffTag, long> values)
    {
        double Along(TiffTag whole, TiffTag part) =>
            values.GetValueOrDefault(part) is > 0 and var size ? Math.Ceiling((double)values.GetValueOrDefault(whole) / size) : 1;
        var isPlanar = values.GetValueOrDefault(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE;
        return Along(TiffTag.IMAGEWIDTH, TiffTag.TILEWIDTH)
            * Along(TiffTag.IMAGELENGTH, values.ContainsKey(TiffTag.TILELENGTH) ? TiffTag.TILELENGTH : TiffTag.ROWSPERSTRIP)
            * (isPlanar ? values.GetValueOrDefault(TiffTag.SAMPLESPERPIXEL, 1) : 1);
    }
}
