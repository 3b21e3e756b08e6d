using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>Turns JSON attributes into NetCDF ones, and back.</summary>
internal static class ZarrAttributes
{
    /// <summary>Where xarray keeps the names of an array's dimensions in version 2.</summary>
    public const string Dimensions = "_ARRAY_DIMENSIONS";

    public static Attributes Read(JsonElement? json) => json is not { } attributes ? Attributes.Empty : new(
        from property in attributes.EnumerateObject().Take(Limits.Items)
        where property.Name != Dimensions && property.Value.ValueKind != JsonValueKind.Null
        where !property.Name.StartsWith("_nczarr", StringComparison.OrdinalIgnoreCase)
        select KeyValuePair.Create(property.Name, Value(property.Value)));

    public static JsonObject Write(Attributes attributes) => new(attributes.Select(item => KeyValuePair.Create(item.Key, item.Value switch
    {
        Array { Length: 1 } one => Number(one.GetValue(0)),
        Array several => new JsonArray([.. several.Cast<object>().Select(Number)]),
        var text => JsonValue.Create((string)text),
    })));

    /// <summary>A floating-point number keeps its point, by which readers tell it from an integer.</summary>
    public static JsonNode? Number(object? number)
    {
        var isReal = number is float or double;
        var real = Convert.ToDouble(number, CultureInfo.InvariantCulture);
        var text = Convert.ToString(isReal ? real : number, CultureInfo.InvariantCulture) ?? "";
        return double.IsFinite(real) ? JsonNode.Parse(isReal && !text.AsSpan().ContainsAny('.', 'E') ? $"{text}.0" : text) : text;
    }

    /// <summary>What NetCDF has no type for, such as a nested object, is kept as its JSON text.</summary>
    private static object Value(JsonElement json)
    {
        List<JsonElement> items = json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : [json];
        if (items.TrueForAll(item => item.ValueKind == JsonValueKind.Number && item.TryGetInt32(out _)))
        {
            return items.Select(item => item.GetInt32()).ToArray();
        }

        if (items.TrueForAll(item => item.ValueKind == JsonValueKind.Number && item.TryGetInt64(out _)))
        {
            return items.Select(item => item.GetInt64()).ToArray();
        }

        if (items.TrueForAll(item => ZarrJson.Number(item) is not null))
        {
            return items.Select(ZarrJson.Number).OfType<double>().ToArray();
        }

        return items.TrueForAll(item => item.ValueKind == JsonValueKind.String)
            ? string.Join(' ', items.Select(item => item.GetString()))
            : json.GetRawText();
    }
}
