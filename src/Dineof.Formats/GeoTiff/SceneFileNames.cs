using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.GeoTiff;

/// <summary>
/// Names each scene's GeoTIFF: after its input file if it had one to itself, else by its variable and its date or number.
/// </summary>
internal static class SceneFileNames
{
    public static string[] Of(SeriesDescription series)
    {
        var stem = Portable(series.Variable);
        var digits = Math.Max(4, series.Scenes.Count.ToString(CultureInfo.InvariantCulture).Length);
        Func<SceneInfo, int, string?>[] schemes =
        [
            (scene, _) => scene.ScenesInFile == 1 ? AfterInput(scene.Path) : null,
            (scene, _) => scene.Time is { TimeOfDay.Ticks: 0 } day ? $"{stem}_{day:yyyyMMdd}.tif" : null,
            (scene, _) => scene.Time is { } time ? $"{stem}_{time:yyyyMMdd'T'HHmmss}.tif" : null,
            (_, index) => $"{stem}_{(index + 1).ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0')}.tif",
        ];

        // Names must differ on file systems that ignore case too.
        return schemes
            .Select(scheme => series.Scenes.Select(scheme).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase).ToArray())
            .First(names => names.Length == series.Scenes.Count);
    }

    /// <summary>A variable's name with nothing in it that some file system refuses or treats as a path.</summary>
    public static string Portable(string variable) =>
        string.Concat(NetCdfNames.ForVariable(variable).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));

    private static string? AfterInput(string path)
    {
        var name = Path.GetFileName(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);
        return name.Length == 0 ? null
            : Path.GetExtension(name).ToLowerInvariant() is ".tif" or ".tiff" ? name
            : Path.ChangeExtension(name, ".tif");
    }
}
