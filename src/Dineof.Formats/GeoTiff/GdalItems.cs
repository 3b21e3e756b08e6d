using System.Globalization;
using System.Net;
using System.Xml;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>GDAL's metadata about an image and its bands, from its tag and from an <c>.aux.xml</c> file beside it.</summary>
internal sealed class GdalItems
{
    /// <summary>The band number of the items that describe the whole image.</summary>
    public const int Image = -1;

    /// <summary>The names of the properties that GDAL interprets. The prefix keeps them apart from free-form items.</summary>
    public const string Description = "@description", Scale = "@scale", Offset = "@offset", Units = "@unittype",
        NoData = "@nodatavalue", Placement = "@geotransform", System = "@srs";

    private readonly Dictionary<(int Band, string Name), string> _items = [];
    private ILookup<int, (string Name, string Text)>? _byBand;

    public string? this[int band, string name] => _items.GetValueOrDefault((band, name));

    public IEnumerable<(string Name, string Text)> OfImage => Of(Image);

    /// <summary>The free-form items of a band.</summary>
    public IEnumerable<(string Name, string Text)> Of(int band) =>
        (_byBand ??= _items.ToLookup(item => item.Key.Band, item => (item.Key.Name, item.Value)))[band]
        .Where(item => !item.Name.StartsWith('@'));

    public static double ParseNumber(string path, string text) => text.Trim().ToLowerInvariant() switch
    {
        "nan" or "-nan" or "inf" or "-inf" or "1.#qnan" or "-1.#qnan" or "-1.#ind" or "" => double.NaN,
        var plain when double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => throw Refusal.Of(path, $"its nodata, scale or offset is '{text}', not a number. Correct it with gdal_edit.py."),
    };

    /// <summary>Adds the items of a tag or a side file. Later ones win, as in GDAL.</summary>
    public void Add(string path, string? xml)
    {
        if (string.IsNullOrWhiteSpace(xml))
        {
            return;
        }

        _byBand = null;
        try
        {
            var settings =
                new XmlReaderSettings { MaxCharactersInDocument = Limits.HeaderBytes, CheckCharacters = false, IgnoreWhitespace = true };
            using var reader = XmlReader.Create(new StringReader(xml), settings);
            var (band, isOtherDomain) = (Image, false);
            (int, string)? key = null;
            while (reader.Read())
            {
                if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && key is { } open)
                {
                    // GDAL escapes the tag's values twice.
                    _items[open] = WebUtility.HtmlDecode(reader.Value);
                }

                var isElement = reader.NodeType == XmlNodeType.Element;
                if (reader.Name == "PAMRasterBand")
                {
                    band = isElement && !reader.IsEmptyElement ? Number(reader, "band") - 1 ?? Image : Image;
                }

                isOtherDomain = isElement && reader.Name == "Metadata" ? reader.GetAttribute("domain") is { Length: > 0 } : isOtherDomain;
                key = !isElement ? null : reader.Name switch
                {
                    "Item" when reader.GetAttribute("domain") is null or "" => (Number(reader, "sample") ?? Image, ItemName(reader)),
                    "MDI" when !isOtherDomain => (band, reader.GetAttribute("key") ?? ""),
                    "Description" or "Scale" or "Offset" or "UnitType" or "NoDataValue" or "GeoTransform" or "SRS" =>
                        (band, $"@{reader.Name.ToLowerInvariant()}"),
                    _ => null,
                };
            }
        }
        catch (XmlException error)
        {
            throw FileRefusal.Damaged(path, "its GDAL metadata, which may hold a scale or dates, is not valid XML", error);
        }
    }

    private static string ItemName(XmlReader reader) =>
        reader.GetAttribute("role") is { } role ? $"@{role}" : reader.GetAttribute("name") ?? "";

    private static int? Number(XmlReader reader, string attribute) =>
        int.TryParse(reader.GetAttribute(attribute), CultureInfo.InvariantCulture, out var number) ? number : null;
}
