using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>The small text files in which GDAL keeps what it could not put in the TIFF.</summary>
internal static class SideFile
{
    /// <summary>Null where there is no such file.</summary>
    public static string? Text(string path)
    {
        if (!Place.IsFile(path))
        {
            return null;
        }

        using var input = InputFile.Open(path, Limits.HeaderBytes);
        return input.Length <= Limits.HeaderBytes
            ? StoredText.Decode(input.Head(Limits.HeaderBytes)).TrimStart('\uFEFF')
            : throw Refusal.Of(path, $"it is above the limit of {Limits.HeaderBytes >> 20} MiB for metadata. Remove it.");
    }
}
