using System.Globalization;
using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>One day in the catalogue. It says only what the day's files do, so it can always be made again from them.</summary>
internal static class StacItem
{
    /// <summary>The collection's name, unless the products have an <c>id</c>.</summary>
    public const string UsualCollection = "dineof-daily";

    private static readonly string[] Extensions =
    [
        "https://stac-extensions.github.io/file/v2.1.0/schema.json",
        "https://stac-extensions.github.io/version/v1.2.0/schema.json",
    ];

    public static string Name(DateOnly day) => $"{StacJson.Folder}/{day:O}.json";

    /// <summary>Null where no item has that name.</summary>
    public static DateOnly? DayOf(string name) =>
        DateOnly.TryParseExact(name, $"'{StacJson.Folder}/'yyyy-MM-dd'.json'", CultureInfo.InvariantCulture, default, out var day)
            ? day
            : null;

    public static ProductVersion? VersionIn(JsonObject? item) => item?["properties"] is JsonObject properties
        ? ProductVersion.Parse($"{properties["dineof:status"]}", $"{properties["version"]}", $"{properties["dineof:analysis_id"]}")
        : null;

    /// <param name="files">A day's files, of which one holds values, each with the path at which it can be read now.</param>
    public static JsonObject Of(IReadOnlyList<(ProductFile File, string Path)> files)
    {
        var (values, path) = files.First(each => each.File.HoldsValues);
        var attributes = FileLabel.Read(path)?.Attributes ?? throw new IOException($"{path} cannot be read back");
        var footprint = FootprintOf(path);
        var assets = files.OrderBy(each => !each.File.HoldsValues).ThenBy(each => each.File.Name, StringComparer.Ordinal)
            .DistinctBy(each => each.File.Layer)
            .Select(each => KeyValuePair.Create<string, JsonNode?>(each.File.Layer, Asset(each.File, each.Path)));
        var item = StacJson.Begin("Feature", $"{values.Day:O}")
            .WithList("stac_extensions", Extensions)
            .With("collection", attributes.Text("id") is { Length: > 0 } id ? id : UsualCollection)
            .With("bbox", footprint?.ToBox());
        item["geometry"] = footprint?.ToGeometry();
        item["properties"] = Properties(values.Day, attributes);
        item["assets"] = new JsonObject(assets);
        item["links"] = new JsonArray(
            StacJson.Link("root", $"../{StacJson.RootName}"),
            StacJson.Link("parent", $"./{StacJson.CollectionFile}"),
            StacJson.Link("collection", $"./{StacJson.CollectionFile}"));
        return item;
    }

    private static JsonObject Properties(DateOnly day, Attributes attributes)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] Listed(string name, char separator) => attributes.Text(name)?.Split(separator, Tidy) ?? [];
        var (start, version) = (day.ToDateTime(TimeOnly.MinValue), ProductVersion.In(attributes));
        return new JsonObject()
            .With("title", attributes.Text("title"))
            .With("datetime", JsonStyle.Time(start.AddHours(12)))
            .With("start_datetime", JsonStyle.Time(start))

            // In STAC the end belongs to the period, and a search for one day must not find the day before.
            .With("end_datetime", JsonStyle.Time(start.AddDays(1).AddSeconds(-1)))
            .With("created", attributes.Text("date_created"))
            .With("version", version?.Revision.ToString(CultureInfo.InvariantCulture))
            .With("dineof:status", version?.Status)
            .With("dineof:analysis_id", version?.Analysis)
            .With("platform", attributes.Text("platform"))
            .WithList("instruments", Listed("instrument", ',').Where(name => name != "unknown"))
            .WithList("dineof:source_files", Listed(DayScenes.FilesAttribute, '\n'));
    }

    private static JsonObject Asset(ProductFile file, string path)
    {
        // A multihash begins with its kind, SHA-256, and its length, 32 bytes.
        const string Sha256 = "1220";
        return new()
        {
            ["href"] = $"../{string.Join('/', file.Name.Split('/').Select(Uri.EscapeDataString))}",
            ["type"] = Path.GetExtension(file.Name) switch
            {
                ".tif" => "image/tiff; application=geotiff",
                ".csv" => "text/csv",
                _ => "application/netcdf",
            },
            ["roles"] = JsonStyle.Texts(["data"]),
            ["file:size"] = Place.FactsOf(path)?.Length,
            ["file:checksum"] = Sha256 + (Digest.OfFile(path) ?? throw new IOException($"{path} cannot be read back")),
        };
    }

    /// <summary>Null for a product that is not georeferenced, which STAC allows.</summary>
    private static Footprint? FootprintOf(string path)
    {
        try
        {
            using var maps = ProductMaps.OpenAny(path);
            return Footprint.Of(maps.Description.Grid, path);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
