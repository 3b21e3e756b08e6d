using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Times;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Gridding;

/// <summary>Describes granules as they are once they lie on the grid.</summary>
internal static class GriddedDescription
{
    /// <summary>The global attributes that hold for any granule of a product. The rest describe one orbit, or one map.</summary>
    private static readonly string[] Lasting =
    [
        "instrument", "sensor", "platform", "processing_level", "keywords", "keywords_vocabulary", "standard_name_vocabulary",
    ];

    public static SeriesDescription Of(IReadOnlyList<(Granule Granule, int Scene)> passes, Grid grid)
    {
        var header = passes[0].Granule.Kind;
        var globals = header.GlobalAttributes;
        return new()
        {
            Format = header.Format,
            Variable = header.Variable,
            Attributes = header.Attributes.Without("resolution", "cell_methods"),
            GlobalAttributes = new Attributes(globals.Where(item => Lasting.Contains(item.Key)).Concat(SourceCredit.Of(globals)))
                .With("source", globals.Text("title") ?? globals.Text("source")),
            Grid = grid,
            Levels = header.Levels,
            ScalarCoordinates = [.. header.ScalarCoordinates.Where(coordinate => coordinate.IsVertical)],
            Time = new("time", DecodableTimes.InSeconds(CfCalendar.Standard)),
            Scenes = [.. passes.Select(pass => SceneOf(pass.Granule, pass.Scene))],
            Layers = passes.Aggregate(
                PixelLayers.Seconds, (all, pass) => all | (pass.Granule.Layers & (PixelLayers.Ice | PixelLayers.Errors))),
            QualityFiles =
            [
                .. passes.Select(pass => pass.Granule)
                    .SelectMany(granule => granule.Siblings.Select(sibling => sibling.Spec.Path).Concat(granule.SharedFiles)).Distinct(),
            ],
            Decoding =
            [
                .. header.Decoding,
                .. passes.SelectMany(pass => pass.Granule.Siblings, (_, sibling) => sibling.Rule.Decoding).Distinct(),
                $"Times come from {passes[0].Granule.Times?.Source ?? "nowhere"}.",
                "A cell is the mean of the good pixels whose centres lie in it, or else the pixel that covers its own centre.",
            ],
        };
    }

    private static SceneInfo SceneOf(Granule granule, int scene)
    {
        var seconds = granule.Passes[scene].Time;
        var info = double.IsNaN(seconds)
            ? new SceneInfo(granule.Path, null, 0, 0)
            : new(granule.Path, Pass.ToDate(seconds), seconds / TimeSpan.SecondsPerDay, seconds);
        return info with { Index = scene, ScenesInFile = granule.Shape.Scenes };
    }
}
