using System.Text.Json.Nodes;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>The list of a folder's days, and the root above it.</summary>
internal static class StacCollection
{
    public const string Name = $"{StacJson.Folder}/{StacJson.CollectionFile}";

    /// <summary>With it a run sees from a listing alone that a day has lost a file, and need not read every item.</summary>
    private const string FileCount = "dineof:files";

    private const string Description = "Daily maps with their gaps filled by Dineof. An interim day is revised until it is final.";

    /// <summary>The number of files of each day that a collection lists.</summary>
    public static Dictionary<DateOnly, int> DaysIn(JsonObject? collection)
    {
        Dictionary<DateOnly, int> days = [];
        foreach (var link in (collection?["links"] as JsonArray ?? []).OfType<JsonObject>())
        {
            if (StacItem.DayOf($"{StacJson.Folder}/{Path.GetFileName($"{link["href"]}")}") is { } day
                && link[FileCount] is JsonValue files && files.TryGetValue<int>(out var count))
            {
                days[day] = count;
            }
        }

        return days;
    }

    /// <param name="days">The number of files of each day, of which there is at least one.</param>
    /// <param name="oldest">The first day's item.</param>
    /// <param name="newest">The last day's.</param>
    public static JsonObject Of(SortedDictionary<DateOnly, int> days, JsonObject oldest, JsonObject newest)
    {
        var boxes = new[] { oldest, newest }.Select(item => Footprint.Parse(item["bbox"])).OfType<Footprint>();
        var box = boxes.DefaultIfEmpty(Footprint.World).Aggregate((one, other) => one.Join(other));
        var period = new JsonArray($"{days.Keys.First():O}T00:00:00Z", $"{days.Keys.Last():O}T23:59:59Z");
        var items = days.Select(day => StacJson.Link("item", $"./{day.Key:O}.json", StacJson.GeoJson).With(FileCount, day.Value));
        var root = $"../{StacJson.RootName}";
        return StacJson.Begin("Collection", $"{newest["collection"]}")
            .With("title", (newest["properties"] as JsonObject)?["title"]?.DeepClone())
            .With("description", Description)

            // The terms of use are free text in each product, and STAC takes only a licence's code.
            .With("license", "other")
            .With("extent", new JsonObject
            {
                ["spatial"] = new JsonObject { ["bbox"] = new JsonArray(box.ToBox()) },
                ["temporal"] = new JsonObject { ["interval"] = new JsonArray(period) },
            })
            .With("links", new JsonArray([StacJson.Link("root", root), StacJson.Link("parent", root), .. items]));
    }

    public static JsonObject Root() => StacJson.Begin("Catalog", "dineof")
        .With("description", Description)
        .With("links", new JsonArray(StacJson.Link("root", $"./{StacJson.RootName}"), StacJson.Link("child", $"./{Name}")));
}
