using System.Text.Json;
using Dineof.Formats.Catalogue;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>What a day's product was made from. The product itself carries it, so that it outlives the state.</summary>
/// <param name="Scenes">The number of that day's scenes, by their source.</param>
/// <param name="Selection">A fingerprint of the options that decide which scenes count.</param>
/// <param name="Content">One of those scenes' values, and of the settings.</param>
/// <param name="LatestScene">The time of the newest scene of the whole analysis.</param>
internal sealed record ProductOrigin(IReadOnlyDictionary<string, int> Scenes, string Selection, string Content, DateTime LatestScene)
{
    public const string Attribute = "dineof_origin";

    private const int Digits = 16;

    /// <summary>False where the day had no scene of the main variable.</summary>
    internal bool HasScenes => Scenes.Keys.Any(source => !source.StartsWith(DayScenes.Further, StringComparison.Ordinal));

    /// <summary>That of the product which an intake would give.</summary>
    public static ProductOrigin Of(DateOnly day, Intake intake, InputOptions input, Fingerprints prints)
    {
        var sensors = string.Join(' ', input.Sensors.Select(sensor => sensor.Name));
        var selection = Digest.Of($"{input.Paths.Count} {input.With.Count} {input.IceMaps is null}", $"{input.Grid}", sensors);
        var scenes = intake.Days[day];
        return new(scenes.Counts, selection[..Digits], Digest.Of(prints.Settings, scenes.Content)[..Digits], intake.LatestScene);
    }

    /// <summary>Null for a product that does not say.</summary>
    public static ProductOrigin? In(FileLabel label)
    {
        try
        {
            return JsonSerializer.Deserialize(label.Attributes.Text(Attribute) ?? "null", DailyJson.Default.ProductOrigin);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>True where some of an earlier product's scenes are gone. Under another selection, only the loss of all shows.</summary>
    public bool LacksScenesOf(ProductOrigin earlier) => Selection == earlier.Selection
        ? earlier.Scenes.Any(source => Scenes.GetValueOrDefault(source.Key) < source.Value)
        : earlier.HasScenes && !HasScenes;

    public string ToJson() => JsonSerializer.Serialize(this, DailyJson.Default.ProductOrigin);
}
