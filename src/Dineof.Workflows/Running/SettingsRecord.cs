using System.Text.Json.Nodes;
using Dineof.Common;

namespace Dineof.Workflows.Running;

/// <summary>Edits the JSON objects in which settings are recorded.</summary>
internal static class SettingsRecord
{
    /// <summary>Adds a key, unless its value is null.</summary>
    public static JsonObject With(this JsonObject record, string key, JsonNode? value)
    {
        if (value is not null)
        {
            record[key] = value;
        }

        return record;
    }

    /// <summary>Adds a list, unless it is empty.</summary>
    public static JsonObject WithList(this JsonObject record, string key, IEnumerable<string> items) =>
        record.With(key, JsonStyle.Texts(items) is { Count: > 0 } list ? list : null);

    /// <summary>A copy that lacks some keys.</summary>
    public static JsonObject Without(this JsonObject record, params string[] keys) =>
        new(record.ExceptBy(keys, item => item.Key).Select(item => KeyValuePair.Create(item.Key, item.Value?.DeepClone())));
}
