using System.Text.Json;
using System.Text.Json.Nodes;
using Dineof.Common;

namespace Dineof.Workflows.Daily;

/// <summary>What the files of the catalogue share. Every link is relative, so that the folder can be moved or served.</summary>
internal static class StacJson
{
    public const string Folder = "stac", RootName = "catalog.json", CollectionFile = "collection.json";

    public const string Json = "application/json", GeoJson = "application/geo+json";

    /// <summary>Comes first in each file, and shows that a daily job wrote it, even if the rest is damaged.</summary>
    private const string Mark = "dineof:catalogue_version";

    public static JsonObject Begin(string type, string id) =>
        new() { [Mark] = 1, ["type"] = type, ["stac_version"] = "1.1.0", ["id"] = id };

    public static JsonObject Link(string relation, string target, string type = Json) =>
        new() { ["rel"] = relation, ["href"] = target, ["type"] = type };

    public static bool IsOwn(string text) => text.Contains(Mark, StringComparison.Ordinal);

    /// <summary>Null where the file is missing, damaged or somebody else's.</summary>
    public static JsonObject? Parse(string? text)
    {
        try
        {
            return text is not null && IsOwn(text) ? JsonNode.Parse(text) as JsonObject : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static string ToText(JsonObject json) => json.ToJsonString(JsonStyle.Indented) + "\n";
}
