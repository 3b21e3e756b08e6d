using System.Text.Json.Serialization;
using Dineof.Workflows;
using static Dineof.Common.JsonStyle;

namespace Dineof.Cli.Inspect;

/// <summary>An inspection for programs. What is unknown is null.</summary>
internal sealed class InspectionJson(Inspection found)
{
    public string Format => found.Format;
    public int Files => found.Files;
    public string Variable => found.Variable;
    public string? Units => found.Units;
    public int Scenes => found.Times.Count;
    public int Rows => found.Y.Length;
    public int Columns => found.X.Length;
    public bool Geographic => found.IsGeographic;
    public Axis Y => new(found.Y.Name, found.Y.First, found.Y.Last);
    public Axis X => new(found.X.Name, found.X.First, found.X.Last);
    public int Levels => found.Levels?.Length ?? 1;

    public Axis? LevelAxis => found.Levels is { } axis ? new(axis.Name, axis.First, axis.Last) : null;

    public long? Observed => found.Values?.Observed;
    public double? Mean => Number(found.Values?.Mean);
    public double? Minimum => Number(found.Values?.Minimum);
    public double? Maximum => Number(found.Values?.Maximum);
    public long? SeaPixels => found.Values?.SeaPixels;
    public double? CloudCover => Number(found.Values?.CloudCover);
    public double FillMemoryBytes => Math.Round(found.FillBytes);
    public IReadOnlyList<string> Decoding => found.Decoding;
    public IReadOnlyList<string> Warnings => found.Warnings;

    public IEnumerable<string>? Times => found.Times.Any(time => time is not null)
        ? found.Times.OfType<DateTime>().Select(time => $"{time:yyyy-MM-dd'T'HH:mm:ss.FFF}Z")
        : null;

    public IEnumerable<double?>? SceneCloudCover =>
        found.Values?.ClearPixels.Select(clear => Number(Math.Round(1 - ((double)clear / found.Values.SeaPixels), 4)));

    internal sealed record Axis(string Name, double? First, double? Last);
}

/// <summary>Each property above becomes a key, such as <c>sea_pixels</c>.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(InspectionJson))]
internal sealed partial class InspectionJsonContext : JsonSerializerContext;
