using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dineof.Common;

/// <summary>How JSON is written.</summary>
internal static class JsonStyle
{
    /// <summary>Accents stay readable. Pages do their own escaping.</summary>
    public static JsonSerializerOptions OneLine { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonSerializerOptions Indented { get; } = new(OneLine) { WriteIndented = true, NewLine = "\n" };

    /// <summary>JSON has no NaN or infinity, so a figure that could not be measured is null.</summary>
    public static double? Number(double? value) => value is { } known && double.IsFinite(known) ? known : null;

    /// <summary>An instant in UTC, in ISO 8601.</summary>
    public static string? Time(DateTime? utc) => utc is null ? null : $"{utc:yyyy-MM-dd'T'HH:mm:ss}Z";

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static void Write(JsonNode json, Stream stream) => stream.Write(Encoding.UTF8.GetBytes(json.ToJsonString(Indented) + "\n"));
}
