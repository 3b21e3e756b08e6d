using System.Text.RegularExpressions;

namespace Dineof.Formats.Products;

/// <summary>What the name of an image, or of a band, says of the layer and the place that it holds.</summary>
internal static partial class LayerNames
{
    /// <summary>The band or layer that a name mentions, in one spelling; null if it mentions none.</summary>
    public static string? BandIn(string name) => Band().Match(name) is { Success: true } match
        ? match.Groups["thermal"].Success ? "st" : LeadingZeros().Replace(VariableNames.Key(match.Groups["band"].Value), "")
        : null;

    /// <summary>The tile of MODIS or Sentinel-2, or Landsat's path and row; null if the name has none.</summary>
    public static string? TileIn(string name) => Tile().Match(name) is { Success: true } match ? match.Groups["tile"].Value : null;

    public static string WithoutTile(string name) => Tile().Replace(name, "_");

    /// <summary>True where two names tell of different bands, or of different quantities.</summary>
    public static bool Conflict(string one, string other)
    {
        var (own, others) = (Quantities.Of(one), Quantities.Of(other));
        var areBothKnown = own != Quantity.Unknown && others != Quantity.Unknown;
        return (BandIn(one) is { } band && BandIn(other) is { } otherBand && band != otherBand)
            || (areBothKnown && own != others && !(own.IsTemperature() && others.IsTemperature()));
    }

    /// <summary>Landsat's surface temperature is in band 6 on the older satellites, and in band 10 on the newer.</summary>
    [GeneratedRegex(
        """
        (?<![a-z0-9])
        (?: (?<thermal> st_b(?:6|10) )
          | (?<band> b[0-9]{1,2}a? | oa[0-9]{2} | (?:rrs|rhow|rhos|nlw)_?[0-9]{3,4} | lst_(?:day|night) | ndvi | evi2? ) )
        (?![a-z0-9])
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Band();

    [GeneratedRegex("(?<=[a-z])0+(?=[0-9])")]
    private static partial Regex LeadingZeros();

    [GeneratedRegex(
        """
        (?<![A-Za-z0-9]) (?: (?<tile> h[0-9]{2}v[0-9]{2} ) | T?(?<tile> [0-9]{2}[C-X][A-Z]{2} ) | (?<=_L[12][A-Z]{2}_)(?<tile> [0-9]{6} ) )
        (?![A-Za-z0-9])
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Tile();
}
