using System.Globalization;
using System.Text;
using System.Xml;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.GeoTiff;

/// <summary>Encodes a layer's attributes, and each scene's time, as the XML that GDAL keeps in a TIFF tag.</summary>
internal sealed class GdalMetadataEncoder
{
    private readonly string _shared;

    public GdalMetadataEncoder(Attributes global, string bandName, Attributes band)
        : this(global, [(bandName, Attributes.Empty)], band)
    {
    }

    /// <summary>For several bands that differ only in their names, and in items of their own.</summary>
    public GdalMetadataEncoder(Attributes global, IEnumerable<(string Name, Attributes Own)> bands, Attributes band)
    {
        // GDAL derives AREA_OR_POINT from the GeoKeys, and the input's statistics are not the output's.
        var ofFile = global.Without("time_coverage_start", "time_coverage_end", "Conventions", "AREA_OR_POINT");
        var ofBand = new Attributes(band.Where(item => !item.Key.StartsWith("STATISTICS_", StringComparison.Ordinal)));
        string OfBand((string Name, Attributes Own) one, int number) =>
            Items(ofBand.With(one.Own), $" sample=\"{number}\"")
            + Item("DESCRIPTION", $" sample=\"{number}\" role=\"description\"", one.Name)
            + (band.Text("units") is { } units ? Item("UNITTYPE", $" sample=\"{number}\" role=\"unittype\"", units) : "");
        _shared = Items(ofFile, "") + string.Concat(bands.Select(OfBand));
    }

    /// <summary>The attributes of the whole file, for one variable of a product.</summary>
    public static Attributes Global(FilledProduct product, SeriesDescription series) => series.ScalarCoordinates
        .Aggregate(CfAttributes.Global(series, product.Provenance), (all, scalar) => all.With(scalar.Name, scalar.Quantity))
        .With($"{series.Levels?.Axis.Name}#units", series.Levels?.Units)
        .With(product.ProducerAttributes);

    /// <summary>A band for each level, under the name that it had, and with its coordinate as GDAL gives a cube's.</summary>
    public static IEnumerable<(string Name, Attributes Own)> Bands(SeriesDescription series, string ending) => series.Levels is { } levels
        ? levels.Values.Select((value, level) => (
            (levels.Names?[level] ?? FormattableString.Invariant($"{series.Variable}_{value:G7}")) + ending,
            Attributes.Empty.With(BandStack.Dimension + levels.Axis.Name, value)))
        : [(series.Variable + ending, Attributes.Empty)];

    public string For(SceneInfo scene) => $"<GDALMetadata>\n{Items(CfAttributes.TimeCoverage([scene]), "")}{_shared}</GDALMetadata>";

    private static string Items(Attributes attributes, string place) =>
        string.Concat(attributes.Select(item => Item(item.Key, place, item.Value as string ?? Numbers((Array)item.Value))));

    private static string Numbers(Array numbers) =>
        string.Join(' ', numbers.Cast<IFormattable>().Select(number => number.ToString(null, CultureInfo.InvariantCulture)));

    /// <summary>GDAL escapes a value twice, and undoes both when it reads one.</summary>
    private static string Item(string name, string place, string value) =>
        $"  <Item name=\"{Escape(name).Replace("\"", "&quot;", StringComparison.Ordinal)}\"{place}>{Escape(Escape(value))}</Item>\n";

    /// <summary>Escapes markup, and all that is not ASCII, as a TIFF text tag can hold nothing else.</summary>
    private static string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (var rune in text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)))
        {
            _ = rune.Value switch
            {
                '&' => escaped.Append("&amp;"),
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                < 128 => escaped.Append((char)rune.Value),
                _ => escaped.Append(CultureInfo.InvariantCulture, $"&#{rune.Value};"),
            };
        }

        return escaped.ToString();
    }
}
