using System.Text.Json;
using Dineof.Reports.Maps;
using Dineof.Reports.Plots;

namespace Dineof.Reports.Fill;

/// <summary>What viewer.js reads.</summary>
internal static class ViewerData
{
    public static void Write(
        Utf8JsonWriter json,
        MapLayout layout,
        List<Frame> frames,
        Func<int, string> label,
        Func<Interval, ColourScale> values,
        Func<Interval, ColourScale> errors)
    {
        json.WriteStartObject();
        json.WriteNumber("width", layout.Width);
        json.WriteNumber("height", layout.Height);
        json.WriteNumber("firstLevel", Palette.FirstLevel);
        json.WriteNumber("cloud", Palette.Cloud);
        json.WriteNumber("firstFilled", SceneRaster.Filled);
        json.WriteBase64String("flagColours", SceneRaster.FlagPalette.Rgb);
        WriteLayer(json, "values", values(Overall(frames.ConvertAll(frame => frame.ValueRange))));
        WriteLayer(json, "errors", errors(Overall(frames.ConvertAll(frame => frame.ErrorRange))));
        json.WriteStartArray("frames");
        foreach (var frame in frames)
        {
            json.WriteStartObject();
            json.WriteString("label", label(frame.Scene));
            WriteScale(json, "values", values(frame.ValueRange));
            WriteScale(json, "errors", errors(frame.ErrorRange));
            json.WriteBase64String("planes", frame.Packed);
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>What holds the ranges of all but the most extreme scenes.</summary>
    private static Interval Overall(List<Interval> ranges)
    {
        var (lows, highs) = (new double[ranges.Count], new double[ranges.Count]);
        for (var i = 0; i < ranges.Count; i++)
        {
            (lows[i], highs[i]) = (ranges[i].Low, ranges[i].High);
        }

        Array.Sort(lows);
        Array.Sort(highs);
        return new(lows[ranges.Count / 20], highs[^(1 + (ranges.Count / 20))]);
    }

    private static void WriteLayer(Utf8JsonWriter json, string name, ColourScale overall)
    {
        json.WriteStartObject(name);
        json.WriteString("units", overall.Units);
        json.WriteBoolean("isLog", overall.IsLog);
        json.WriteBase64String("colours", overall.Palette.Rgb);
        WriteScale(json, "overall", overall);
        json.WriteEndObject();
    }

    private static void WriteScale(Utf8JsonWriter json, string name, ColourScale scale)
    {
        json.WriteStartObject(name);
        json.WriteNumber("low", scale.Range.Low);
        json.WriteNumber("high", scale.Range.High);
        json.WriteStartObject("labels");
        foreach (var tick in scale.Labels)
        {
            json.WriteNumber(tick.Label, Math.Round(tick.Position, 3));
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
