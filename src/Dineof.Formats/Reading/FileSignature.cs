using Dineof.Formats.Model;

namespace Dineof.Formats.Reading;

/// <summary>Tells a file's format from its first bytes, as names mislead.</summary>
internal static class FileSignature
{
    public static SourceFormat? Find(InputFile input) => input.Head(112) switch
    {
        [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => SourceFormat.NetCdf3,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => SourceFormat.GeoTiff,
        var head when IsGher(head) => SourceFormat.Gher,
        _ => Hdf5Start(input) is null ? null : SourceFormat.NetCdf4,
    };

    /// <summary>The format, or a refusal that says what the file is instead.</summary>
    public static SourceFormat Require(InputFile input) => Find(input) ?? throw Refusal.OfUnreadable(input.Path, Explain(input.Head(512)));

    /// <summary>Ten empty Fortran records, and then the length of the one that gives the shape.</summary>
    public static bool IsGher(ReadOnlySpan<byte> head) =>
        head.Length >= 84 && !head[..80].ContainsAnyExcept((byte)0) && head[80..84] is [0, 0, 0, 24] or [24, 0, 0, 0];

    /// <summary>Where an HDF5 superblock begins: at 0, or after a user block of 512 bytes times a power of two.</summary>
    public static long? Hdf5Start(InputFile input)
    {
        Span<byte> found = stackalloc byte[8];
        for (long offset = 0; offset + found.Length <= input.Length; offset = Math.Max(512, 2 * offset))
        {
            input.Read(offset, found);
            if (found is [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10])
            {
                return offset;
            }
        }

        return null;
    }

    private static string Explain(ReadOnlySpan<byte> head) => head switch
    {
        [] => "the file is empty. Download or write it again.",
        [0x0e, 0x03, 0x13, 0x01, ..] => "it is an HDF4 file, which is not supported. Convert it with h4tonccf or gdal_translate.",
        _ when head.StartsWith("BZh"u8) => "it is compressed with bzip2, which is not supported. Unpack it with bunzip2.",
        _ when head.StartsWith("PK"u8) => "it is a zip archive. Unpack it first.",
        _ when head.StartsWith("GRIB"u8) => "it is a GRIB file, which is not supported. Convert it with cdo -f nc4 copy.",
        _ when System.Text.Encoding.UTF8.GetString(head).TrimStart('\uFEFF', ' ', '\t', '\r', '\n').StartsWith('<') =>
            "it is a web page or XML, not data. The download probably needed a sign-in; download it again.",
        _ when head.StartsWith("version https://git-lfs"u8) => "it is a Git LFS pointer, not data. Run git lfs pull.",
        _ => "it is not a NetCDF, GeoTIFF or GHER file. Check the path, or download it again.",
    };
}
