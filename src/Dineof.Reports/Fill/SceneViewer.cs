using Dineof.Common;
using Dineof.Kernels;
using Dineof.Reports.Maps;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;

namespace Dineof.Reports.Fill;

/// <summary>
/// One variable's observed, filled, error and flag maps with their date slider. The opening scene is drawn here, so that it shows
/// without scripts; viewer.js repaints the same picture from the packed scenes.
/// </summary>
internal sealed class SceneViewer(FillReportInput input, FillReportVariable variable, GridDomain grid, Timeline timeline)
{
    private const int MostCells = 200_000;

    /// <summary>An upper bound on a frame's label, scales and punctuation.</summary>
    private const int FrameOverhead = 500;

    private readonly MapLayout _layout = MapLayout.Of(grid, MostCells);
    private readonly string _units = Words.Units(variable.Variable.Units);
    private readonly string _errorUnits = Words.ErrorUnits(variable.Variable.Units, variable.Transform);

    /// <summary>Writes at most <paramref name="budget"/> bytes.</summary>
    public void Write(Page page, string name, int budget, Workers workers)
    {
        var opening = input.OpenAtLatest ? timeline.Count - 1 : SceneChoice.HalfCloudy(variable.Summary.ClearFractions);
        var first = SceneRaster.Read(variable, opening, _layout, new(variable.Field, _layout));
        var picture = Picture(name, first);
        var frames = Frames(first, budget - picture.Svg.Length, workers);
        var start = frames.FindIndex(frame => frame.Scene == opening);

        var thinned = _layout.Source.Length < grid.Rows * grid.Columns ? " The maps are thinned; the output files have every pixel." : "";
        var shown = frames.Count < timeline.Count ? $" The slider has {frames.Count} of the {Words.Count(timeline.Count)} scenes." : "";
        var unitless = variable.Variable.Units is null ? " The input states no units." : "";
        page.Paragraph(
            "The error is one standard deviation. "
            + $"Unconstrained values had too few observations to inform them.{unitless}{shown}{thinned}");
        page.Markup($"""
            <section class="viewer"><div class="controls"><button class="back" aria-label="Previous scene">‹</button>
            <input type="range" min="0" max="{frames.Count - 1}" value="{start}" aria-label="Scene" autocomplete="off">
            <button class="next" aria-label="Next scene">›</button><output>{Label(opening)}</output>
            <label>Colour scale of <select autocomplete="off"><option>this scene</option><option>all scenes</option></select></label></div>
            """);
        page.Figures(picture);
        page.Data(json => ViewerData.Write(json, _layout, frames, Label, ValueScale, ErrorScale));
        page.Markup("<p class=\"readout\"></p></section>\n");
    }

    private ColourScale ValueScale(Interval range) => new(Palette.Values, range, _units, variable.Transform == Transform.Log);

    private ColourScale ErrorScale(Interval range) => new(Palette.Magnitudes, range, _errorUnits);

    private string Label(int scene) => $"{timeline.Label(scene)} · {Words.Percent(1 - variable.Summary.ClearFractions[scene])} cloud";

    private Figure Picture(string name, SceneRaster scene)
    {
        var columns = _layout.Aspect < 0.75 ? 4 : 2;
        var values = ValueScale(scene.ValueRange);
        var sheet = Sheet.ForMaps(_layout, grid.Units, columns == 4 ? 200 : 484, columns == 4 ? 520 : 340);
        Swatch[] flags = variable.HasIce ? [.. SceneRaster.FlagKey, SceneRaster.IceKey] : SceneRaster.FlagKey;
        MapPanel[] panels =
        [
            new(
                $"{(input.ObservedAreReconstructed ? "Clear pixels, filtered" : "Observed")}, {timeline.Label(scene.Scene)}",
                scene.Observations(),
                values)
            {
                Key = [MapPanel.Land, MapPanel.Cloud],
            },
            new(Words.Plain($"Filled: {Phrases.Title(variable.Variable)}", sheet.TitleLetters), scene.Values, values),
            new("Error", scene.Errors, ErrorScale(scene.ErrorRange)),
            new("Flags", scene.Flags, SceneRaster.FlagPalette) { Key = flags },
        ];
        return sheet.Draw(name, panels, columns);
    }

    /// <summary>Packs scenes until they are all in or the next would not fit, which does not depend on the number of threads.</summary>
    private List<Frame> Frames(SceneRaster opening, int budget, Workers workers)
    {
        var order = SceneChoice.InOrderOfNeed(timeline.Count, (long)grid.Rows * grid.Columns, opening.Scene, input.OpenAtLatest);
        var scratch = new SceneRaster.Scratch?[workers.Count];
        var frames = new List<Frame>();
        foreach (var batch in order.Chunk(4 * workers.Count))
        {
            var packed = new Frame[batch.Length];
            workers.For(batch.Length, (index, worker) =>
            {
                var buffers = scratch[worker] ??= new(variable.Field, _layout);
                var raster = batch[index] == opening.Scene ? opening : SceneRaster.Read(variable, batch[index], _layout, buffers);
                packed[index] = new(raster.Scene, raster.ValueRange, raster.ErrorRange, raster.Pack(buffers));
            });
            frames.AddRange(packed.TakeWhile(frame => (budget -= (frame.Packed.Length * 4 / 3) + FrameOverhead) >= 0));
            if (budget < 0)
            {
                break;
            }
        }

        frames.Sort((one, other) => one.Scene.CompareTo(other.Scene));
        return frames;
    }
}
