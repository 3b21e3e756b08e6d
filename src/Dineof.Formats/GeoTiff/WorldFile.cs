using System.Globalization;
using Dineof.Formats.Places;

namespace Dineof.Formats.GeoTiff;

/// <summary>The six numbers beside an image that has no placement of its own.</summary>
internal static class WorldFile
{
    /// <summary>The placement of the first pixel's corner, although the file gives its centre; null where there is no such file.</summary>
    public static double[]? Read(string imagePath)
    {
        // For scene.tif these are scene.tfw, scene.tifw and scene.wld, in GDAL's order.
        var own = Path.GetExtension(imagePath).TrimStart('.').ToLowerInvariant();
        string[] extensions = own.Length >= 2 ? [$"{own[0]}{own[^1]}w", $"{own}w", "wld", "tfw"] : ["tfw", "wld"];
        var path = extensions.SelectMany(extension => new[] { extension, extension.ToUpperInvariant() })
            .Select(extension => Path.ChangeExtension(imagePath, extension)).FirstOrDefault(Place.IsFile);
        if (path is null)
        {
            return null;
        }

        var words = SideFile.Text(path)?.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return Numbers(words.Take(6).Select(word => word.TrimEnd(',').Replace(',', '.'))) is [var a, var d, var b, var e, var x, var y]
            ? [x - ((a + b) / 2), a, b, y - ((d + e) / 2), d, e]
            : throw Refusal.Of(path, "a world file must hold six numbers, one on each line. Correct it or remove it.");
    }

    /// <summary>None if any word is not a finite number.</summary>
    public static double[] Numbers(IEnumerable<string> words)
    {
        double[] numbers =
        [
            .. words.Select(word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var n) ? n : double.NaN),
        ];
        return numbers.All(double.IsFinite) ? numbers : [];
    }
}
