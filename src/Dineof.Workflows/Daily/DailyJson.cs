using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Dineof.Common;
using Dineof.Formats.Storage;

namespace Dineof.Workflows.Daily;

/// <summary>Reads and writes the state and the status. A missing or null field counts as damage.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(DailyState))]
[JsonSerializable(typeof(DailyStatus))]
[JsonSerializable(typeof(KeptSea))]
[JsonSerializable(typeof(ProductOrigin))]
internal sealed partial class DailyJson : JsonSerializerContext
{
    private const string VersionKey = "format_version";

    /// <summary>Null where the file is missing or damaged.</summary>
    /// <exception cref="InvalidInputException">A later Dineof wrote it.</exception>
    public static T? Read<T>(IStorage storage, string name, JsonTypeInfo<T> type, int newestVersion)
        where T : class
    {
        try
        {
            if (storage.ReadText(name) is not { } text)
            {
                return null;
            }

            var json = JsonElement.Parse(text);
            var version = json.GetProperty(VersionKey).GetInt32();
            return version <= newestVersion
                ? json.Deserialize(type)
                : throw Refusal.OfUnreadable(
                    storage[name],
                    $"it has format version {version}, and this Dineof reads up to {newestVersion}. Upgrade Dineof, "
                    + "or delete the file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException
            or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public static NewFile ToFile<T>(string name, T content, JsonTypeInfo<T> type, int version)
    {
        var json = JsonSerializer.SerializeToNode(content, type)?.AsObject() ?? [];
        json.Insert(0, VersionKey, version);
        return NewFile.OfText(name, json.ToJsonString(JsonStyle.Indented) + "\n");
    }
}
