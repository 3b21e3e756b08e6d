using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>The bands of a GeoTIFF that are the levels of one variable: a spectrum, or the depths of a converted cube.</summary>
/// <param name="Axis">The levels.</param>
/// <param name="Levels">For each level, its band in each scene.</param>
internal sealed partial record BandStack(LevelAxis Axis, List<TiffBand>[] Levels)
{
    /// <summary>With a dimension's name after it, the item in which GDAL gives a band's place along that.</summary>
    public const string Dimension = "NETCDF_DIM_";

    private const string Band = "band";

    /// <summary>Null where the bands are scenes, or variables.</summary>
    public static BandStack? Find(string path, List<TiffBand> all, string? variable, ReadOptions options)
    {
        var bands = variable is null
            ? all.FindAll(band => !BandChoice.IsCompanion(band.Layer))
            : BandChoice.Choose(path, all, variable, options.Infers);
        var scenes = bands.GroupBy(band => band.ReadDate()).ToList();
        if (scenes is not [var firstScene, ..] || (scenes.Count > 1 && scenes.Exists(scene => scene.Key is null))
            || firstScene.ToList() is not { Count: > 1 } first)
        {
            return null;
        }

        var areLevels = firstScene.Key is not null
            ? OfConvertedCube(first) is not null || AreSpectral(first)
            : (AreSpectral(first) && !options.AsDeclared)
                || (options.BandsAreLevels && (AreSpectral(first) || first.TrueForAll(band => band.Stem == first[0].Stem)));
        static LevelAxis AxisOf(List<TiffBand> scene) => OfConvertedCube(scene) ?? OfDescriptions(scene);
        var axis = areLevels ? AxisOf(first) : null;
        return axis is not null && scenes.TrueForAll(scene => LevelAxis.Difference(AxisOf([.. scene]), axis) is null)
            ? new(axis, [.. first.Select((_, level) => scenes.ConvertAll(scene => scene.ElementAt(level)))])
            : null;
    }

    /// <summary>True for the bands of one sensor and one quantity, as B02 and B8A, Rrs_443 and Rrs_555, or red and nir.</summary>
    private static bool AreSpectral(List<TiffBand> bands) =>
        bands.DistinctBy(band => band.Label).Count() == bands.Count && bands.DistinctBy(band => band.Attributes.Text("units")).Count() == 1
        && (bands.TrueForAll(band => Colour().IsMatch(band.Label))
            || (bands.TrueForAll(BandChoice.IsSpectral) && bands.DistinctBy(band => Number().Split(band.Label)[0]).Count() == 1));

    private static LevelAxis? OfConvertedCube(List<TiffBand> bands) => (
        from item in bands[0].Items.Of(bands[0].Sample)
        where item.Name.StartsWith(Dimension, StringComparison.Ordinal)
        let name = item.Name[Dimension.Length..]
        let values = Distinct(bands.Select(band => band.Items[band.Sample, item.Name]))
        where values is not null
        select Along(name, bands, values, bands[0].Items[GdalItems.Image, $"{name}#units"])).FirstOrDefault();

    /// <summary>The coordinates are the bands' stated wavelengths, or else the numbers in their names.</summary>
    private static LevelAxis OfDescriptions(List<TiffBand> bands) =>
        Distinct(bands.Select(band => band.Items[band.Sample, "wavelength"])) is { } wavelengths
            ? Along("wavelength", bands, wavelengths, bands[0].Items[bands[0].Sample, "wavelength_units"])
            : Along(Band, bands, Distinct(bands.Select(band => Number().Match(band.Label).Value)), units: null);

    private static LevelAxis Along(string name, List<TiffBand> bands, double[]? values, string? units)
    {
        string[] names = [.. bands.Select(band => band.Label)];
        return new(new Axis(name, bands.Count, values, Attributes.Empty.With("units", units)))
        {
            Names = names.Distinct().Count() == names.Length ? names : null,
            IsSpectral = name == Band || name.StartsWith("wave", StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>Null unless all the texts are numbers, and no two the same.</summary>
    private static double[]? Distinct(IEnumerable<string?> texts)
    {
        double[] numbers =
        [
            .. texts.Select(
                text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN),
        ];
        return numbers.All(double.IsFinite) && numbers.Distinct().Count() == numbers.Length ? numbers : null;
    }

    [GeneratedRegex(@"[0-9]+(?:\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex("^(?:coastal|blue|green|yellow|red|red_?edge|nir|swir)_?[0-9]{0,2}$", RegexOptions.IgnoreCase)]
    private static partial Regex Colour();
}
