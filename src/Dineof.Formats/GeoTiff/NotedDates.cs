using System.Globalization;
using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Times;

namespace Dineof.Formats.GeoTiff;

/// <summary>Finds the dates that tools note for bands elsewhere than in their descriptions: in metadata, or in a side file.</summary>
internal static class NotedDates
{
    /// <summary>The TIFF's own DateTime tag is left out, as it tells when the file was written.</summary>
    private static readonly string[] Names =
    [
        "DATE_TIME", "datetime", "time", "date", "timestamp", "acquisition_date", "ACQUISITIONDATETIME", "DATE_ACQUIRED",
        "RANGEBEGINNINGDATE",
    ];

    /// <summary>One for each band; null unless all have one.</summary>
    public static DateTime[]? Read(string path, IReadOnlyList<TiffBand> bands)
    {
        var dates = FromTerra($"{path}.aux.json", bands.Count)
            ?? [.. bands.Select(band => InItems(band.Items.Of(band.Sample)) ?? (bands.Count == 1 ? InItems(band.Items.OfImage) : null))];
        return dates.Contains(null) ? null : [.. dates.OfType<DateTime>()];
    }

    private static DateTime? InItems(IEnumerable<(string Name, string Text)> items) =>
        items.Select(item => item.Name is "system:time_start" or "system-time_start" ? FromMilliseconds(item.Text)
            : Names.Contains(item.Name, StringComparer.OrdinalIgnoreCase) ? DateText.Find(item.Text)
            : null).FirstOrDefault(date => date is not null);

    /// <summary>Earth Engine counts them from 1970.</summary>
    private static DateTime? FromMilliseconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count) && count is > 0 and < 7e12
            ? DateTime.UnixEpoch.AddMilliseconds(count)
            : null;

    /// <summary>
    /// R's terra writes a list of dates. Where its step is a month or a year, it leaves out the finer parts or makes them 00.
    /// </summary>
    private static DateTime?[]? FromTerra(string path, int bands)
    {
        if (SideFile.Text(path) is not { } text || string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            if (document.RootElement is not { ValueKind: JsonValueKind.Object } root || !root.TryGetProperty("time", out var time))
            {
                return null;
            }

            string[] texts = time.ValueKind == JsonValueKind.Array ? [.. time.EnumerateArray().Select(item => $"{item}")] : [$"{time}"];
            var isYearly = root.TryGetProperty("timestep", out var step) && $"{step}" == "years";
            return texts.Length == bands
                ? [.. texts.Select(date => DateText.Find(date) ?? DateText.FindLoose(date) ?? (isYearly ? Year(date) : null))]
                : throw Refusal.Of(path, $"it has {texts.Length} times for {bands} bands. Write it again, or remove it.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw FileRefusal.Damaged(path, "it may hold the bands' dates, but is not valid JSON", error);
        }
    }

    private static DateTime? Year(string text) => DateText.Find($"{text.Split('-')[0]}-01-01");
}
