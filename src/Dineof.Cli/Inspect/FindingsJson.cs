using System.Text.Json.Nodes;
using Dineof.Cli.Hosting;
using Dineof.Formats.Model;
using Dineof.Formats.Times;

namespace Dineof.Cli.Inspect;

/// <summary>The findings for programs. What is unknown is null.</summary>
internal static class FindingsJson
{
    public static JsonObject Build(Findings findings)
    {
        var (series, census) = (findings.Series, findings.Census);
        var times = series.Scenes.Select(scene => scene.Time).OfType<DateTime>().Select(DateText.Iso).ToList();
        return new()
        {
            ["format"] = findings.Format,
            ["files"] = findings.Files,
            ["variable"] = series.Variable,
            ["units"] = series.Units,
            ["scenes"] = series.Scenes.Count,
            ["rows"] = series.Grid.Rows,
            ["columns"] = series.Grid.Columns,
            ["geographic"] = series.Grid.IsGeographic,
            ["y"] = Axis(series.Grid.Y),
            ["x"] = Axis(series.Grid.X),
            ["observed"] = census?.Observed,
            ["mean"] = JsonStyle.Number(census?.Mean ?? double.NaN),
            ["minimum"] = JsonStyle.Number(census?.Minimum ?? double.NaN),
            ["maximum"] = JsonStyle.Number(census?.Maximum ?? double.NaN),
            ["sea_pixels"] = census?.SeaPixels,
            ["cloud_cover"] = JsonStyle.Number(census?.CloudCover ?? double.NaN),
            ["fill_memory_bytes"] = Math.Round(findings.FillBytes),
            ["decoding"] = JsonStyle.Texts(series.Decoding),
            ["warnings"] = JsonStyle.Texts(findings.Warnings),
            ["times"] = times.Count > 0 ? JsonStyle.Texts(times) : null,
            ["scene_cloud_cover"] = census is null
                ? null
                : new JsonArray(
                    [.. census.Usable.Select(count => JsonStyle.Number(Math.Round(1 - ((double)count / census.SeaPixels), 4)))]),
        };
    }

    private static JsonObject Axis(Axis axis) => new() { ["name"] = axis.Name, ["first"] = axis.Values?[0], ["last"] = axis.Values?[^1] };
}
