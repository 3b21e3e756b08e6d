using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.GeoTiff;

/// <summary>Decides which bands of a GeoTIFF are the scenes of one variable, as bands may be times or variables.</summary>
internal static class BandChoice
{
    private static readonly string[] Periods =
        [.. "jan feb mar apr may jun jul aug sep oct nov dec spring summer autumn fall winter djf mam jja son".Split(' ')];

    public static List<TiffBand> Choose(string path, List<TiffBand> bands, string? variable, bool checksName)
    {
        if (variable is not null)
        {
            return Named(path, bands, variable, checksName);
        }

        var dates = bands.ConvertAll(band => band.ReadDate());
        var stems = bands.GroupBy(band => band.Layer).ToList();
        var isOneADate = !dates.Contains(null) && dates.Distinct().Count() == dates.Count;
        if (stems.Count == 1 || (isOneADate && stems.DistinctBy(stem => IsCompanion(stem.Key)).Count() == 1))
        {
            return bands;
        }

        if (stems.FindAll(stem => !IsCompanion(stem.Key)) is [var main])
        {
            return [.. main];
        }

        // Differently named bands of one date are variables. With no date at all they may as well be "Jan", "Feb" and so on.
        return dates.Any(date => date is not null) || DateText.Find(Path.GetFileName(path)) is not null
            ? throw Refusal.Of(
                path, $"its bands hold several variables: {Choices(bands)}. Name one with {OptionNames.Variable} or FILE#NAME.")
            : bands;
    }

    /// <summary>Null where bands without dates are numbered, or named for months or seasons, and so are scenes.</summary>
    public static Remark? DoubtOfUndated(List<TiffBand> bands)
    {
        static bool IsPeriod(TiffBand band) =>
            band.Stem.Split('_').Any(word => Periods.Any(period => word.StartsWith(period, StringComparison.OrdinalIgnoreCase)));

        var areNamedApart = bands.DistinctBy(band => band.Stem).Count() > 1 && !bands.TrueForAll(IsPeriod);
        return areNamedApart || bands.Where(IsSpectral).DistinctBy(band => LayerNames.BandIn(band.Description)).Count() > 1
            ? Remark.Of(
                $"its bands have no dates, and names like those of variables: {Refusal.List(bands.Select(band => band.Description))}. "
                + $"Choose one with {OptionNames.Variable}, or take them as scenes with {OptionNames.AsDeclared}.")
            : null;
    }

    /// <summary>What to call the variable, from the bands' descriptions where they agree.</summary>
    public static string Name(List<TiffBand> bands)
    {
        var first = bands[0];
        var labels = bands.Select(band => band.Description.Split('|')[0]).Distinct().ToList();
        var stem = bands.All(band => band.Layer == first.Layer) && IsName(first.Layer) ? first.Layer
            : bands.All(band => band.Stem == first.Stem) ? first.Stem
            : "";
        var name = first.Items[first.Sample, "NETCDF_VARNAME"] ?? (labels is [var label] && DateText.Find(label) is null ? label : stem);
        return IsName(name) ? name : SceneFileHeader.Unnamed;
    }

    /// <summary>Earth Engine numbers the bands of any upload b1, b2 and so on.</summary>
    public static bool IsSpectral(TiffBand band) =>
        band.Stem != "b" && LayerNames.BandIn(band.Description) is not (null or "ndvi" or "evi" or "evi2" or "lstday" or "lstnight");

    public static bool IsCompanion(string name) => VariableNames.IsCompanion(name) || CloudLayers.IsNamed(name);

    private static bool IsName(string name) =>
        name.Length is > 1 and <= 32 && char.IsAsciiLetter(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
        && name.ToLowerInvariant() is not ("band" or "layer" or "lyr" or "time" or "lat" or "lon" or "t_z");

    private static List<TiffBand> Named(string path, List<TiffBand> bands, string variable, bool checksName)
    {
        if (int.TryParse(variable, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= bands.Count)
        {
            return [bands[number - 1]];
        }

        if (bands is [{ Description: "" } only] && !variable.All(char.IsAsciiDigit))
        {
            // There is nothing to choose, so the name can only be meant as a label.
            var file = Path.GetFileName(path);
            return checksName && !VariableNames.IsIn(file, variable) && LayerNames.Conflict(file, variable)
                ? throw Refusal.Of(
                    path, $"by its name it holds another layer than '{variable}'. Download that, or leave out {OptionNames.Variable}.")
                : [only with { Description = variable }];
        }

        var named = bands.FindAll(band => band.Description.Split('|')[0] == variable || band.Layer == variable || Name([band]) == variable);

        // A name without its digits will do, unless that would mix bands such as Rrs_443 and Rrs_555.
        var alike = bands.FindAll(band => band.Stem == variable);
        if (named.Count == 0 && alike.DistinctBy(band => band.Layer).Count() == 1)
        {
            named = alike;
        }

        // Earth Engine puts each image's date before the name, which may have digits of its own: 20230401_Rrs_443.
        named = named.Count > 0 ? named : bands.FindAll(band => band.Description.EndsWith($"_{variable}", StringComparison.Ordinal));
        return named.Count > 0 ? named : throw Refusal.Of(
            path, $"it has no band '{variable}'. Choose a description ({Choices(bands)}) or a number from 1 to {bands.Count}.");
    }

    private static string Choices(List<TiffBand> bands) =>
        Refusal.List(bands.Select(band => band.ReadDate() is null ? band.Description : band.Layer).Where(name => name != "").Distinct());
}
