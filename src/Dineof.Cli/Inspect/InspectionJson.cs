using System.Text.Json.Nodes;
using Dineof.Common;
using Dineof.Workflows;

namespace Dineof.Cli.Inspect;

/// <summary>An inspection for programs. What is unknown is null.</summary>
internal static class InspectionJson
{
    public static JsonObject Of(Inspection found)
    {
        var values = found.Values;
        var times = found.Times.OfType<DateTime>().Select(time => $"{time:yyyy-MM-dd'T'HH:mm:ss.FFF}Z").ToList();
        return new()
        {
            ["format"] = found.Format,
            ["files"] = found.Files,
            ["variable"] = found.Variable,
            ["units"] = found.Units,
            ["scenes"] = found.Times.Count,
            ["rows"] = found.Y.Length,
            ["columns"] = found.X.Length,
            ["geographic"] = found.IsGeographic,
            ["y"] = Axis(found.Y),
            ["x"] = Axis(found.X),
            ["observed"] = values?.Observed,
            ["mean"] = JsonStyle.Number(values?.Mean ?? double.NaN),
            ["minimum"] = JsonStyle.Number(values?.Minimum ?? double.NaN),
            ["maximum"] = JsonStyle.Number(values?.Maximum ?? double.NaN),
            ["sea_pixels"] = values?.SeaPixels,
            ["cloud_cover"] = JsonStyle.Number(values?.CloudCover ?? double.NaN),
            ["fill_memory_bytes"] = Math.Round(found.FillBytes),
            ["decoding"] = JsonStyle.Texts(found.Decoding),
            ["warnings"] = JsonStyle.Texts(found.Warnings),
            ["times"] = times.Count > 0 ? JsonStyle.Texts(times) : null,
            ["scene_cloud_cover"] = values is null ? null : CloudCovers(values),
        };
    }

    private static JsonObject Axis(InspectedAxis axis) => new() { ["name"] = axis.Name, ["first"] = axis.First, ["last"] = axis.Last };

    private static JsonArray CloudCovers(InspectedValues values) =>
        new([.. values.ClearPixels.Select(clear => JsonStyle.Number(Math.Round(1 - ((double)clear / values.SeaPixels), 4)))]);
}
