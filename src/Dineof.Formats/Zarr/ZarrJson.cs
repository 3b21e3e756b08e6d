using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Zarr;

/// <summary>Reads and writes a store's metadata files.</summary>
internal static partial class ZarrJson
{
    private static readonly JsonSerializerOptions Style =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>
    /// Escapes just what Python does. zarr-python 2 reads only ASCII, and libnetcdf knows no type whose <c>&lt;</c> is escaped.
    /// </summary>
    public static void Write(string folder, string name, JsonNode json) => File.WriteAllText(
        Path.Combine(folder, name),
        string.Concat(json.ToJsonString(Style).Select(letter => char.IsAscii(letter) ? $"{letter}" : $"\\u{(int)letter:x4}")));

    /// <summary>Null where there is no such file.</summary>
    /// <exception cref="InvalidDataException">It is not a JSON object.</exception>
    public static JsonElement? Read(string folder, string name)
    {
        var path = Address.Join(folder, name);
        if (Place.FactsOf(path) is not { } file)
        {
            return null;
        }

        try
        {
            var text = file.Length <= Limits.HeaderBytes ? Place.ReadText(path) : throw new JsonException("it is too long");
            var json = JsonElement.Parse(WithQuotedSpecials(text));
            return json.ValueKind == JsonValueKind.Object ? json : throw new JsonException("it holds no object");
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{name} is not valid JSON: {error.Message}", error);
        }
    }

    /// <summary>A property; null where it is absent or null.</summary>
    public static JsonElement? Find(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    public static JsonElement Require(this JsonElement json, string name) =>
        json.Find(name) ?? throw new InvalidDataException($"'{name}' is missing");

    public static string? Text(this JsonElement json, string name) => json.Find(name)?.GetString();

    public static List<JsonElement> Items(this JsonElement json, string name) =>
        json.Find(name) is { } list ? [.. list.EnumerateArray()] : [];

    public static int[] Integers(this JsonElement json, string name) =>
        [.. json.Require(name).EnumerateArray().Select(item => item.GetInt32())];

    /// <summary>A number, or one of the three words that stand for numbers; null for anything else.</summary>
    public static double? Number(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Number => double.Parse(json.GetRawText(), CultureInfo.InvariantCulture),
        JsonValueKind.String => json.GetString() switch
        {
            "NaN" => double.NaN,
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            _ => null,
        },
        _ => null,
    };

    /// <summary>Python writes NaN and Infinity bare, which JSON does not allow.</summary>
    private static string WithQuotedSpecials(string text) => text.Contains("NaN") || text.Contains("Infinity")
        ? TextOrSpecial().Replace(text, match => match.ValueSpan[0] == '"' ? match.Value : $"\"{match.Value}\"")
        : text;

    [GeneratedRegex(""" "(?>[^"\\]+|\\.)*"? | -?Infinity | NaN """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TextOrSpecial();
}
