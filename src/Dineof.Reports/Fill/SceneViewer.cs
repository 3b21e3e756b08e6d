using Dineof.Common;
using Dineof.Kernels;
using Dineof.Reports.Maps;
using Dineof.Reports.Pages;
using Dineof.Reports.Plots;
using Dineof.Scenes;

namespace Dineof.Reports.Fill;

/// <summary>
/// One variable's observed, filled, analysed, error and flag maps with their date slider. The opening scene is drawn here, so that it
/// shows without scripts; viewer.js repaints the same picture from the packed scenes.
/// </summary>
internal sealed class SceneViewer(FillReportInput input, FillReportVariable variable, GridDomain grid, Timeline timeline)
{
    /// <summary>Beside an analysis the maps are drawn smaller, and a scene has five of them to store in place of three.</summary>
    private const int MostCells = 200_000, MostCellsWithAnalysis = 120_000;

    /// <summary>An upper bound on a frame's label, scales and punctuation.</summary>
    private const int FrameOverhead = 500;

    private readonly MapLayout _layout = MapLayout.Of(grid, variable.HasAnalysis ? MostCellsWithAnalysis : MostCells);
    private readonly string _units = Words.Units(variable.Variable.Units);
    private readonly string _errorUnits = Words.ErrorUnits(variable.Variable.Units, variable.Transform);

    /// <summary>Writes at most <paramref name="budget"/> bytes.</summary>
    public void Write(Page page, string name, int budget, Workers workers)
    {
        var opening = input.OpenAtLatest ? timeline.Count - 1 : SceneChoice.HalfCloudy(variable.Summary.ClearFractions);
        var first = SceneRaster.Read(variable, opening, _layout, new(variable, _layout));
        var picture = Picture(name, first);
        var frames = Frames(first, budget - picture.Svg.Length, workers);
        var start = frames.FindIndex(frame => frame.Scene == opening);

        var thinned = _layout.Source.Length < grid.Rows * grid.Columns ? " The maps are thinned; the output files have every pixel." : "";
        var shown = frames.Count < timeline.Count ? $" The slider has {frames.Count} of the {Words.Count(timeline.Count)} scenes." : "";
        var unitless = variable.Variable.Units is null ? " The input states no units." : "";
        var analysed = variable.HasAnalysis
            ? "The fill keeps the observations, and adds what the sensor would have seen. "
                + "The analysis is the sea itself, without outliers, noise or what only one scene shows. "
            : "";
        page.Paragraph(
            $"{analysed}The error is one standard deviation. "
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
        var isTall = _layout.Aspect < 0.75;
        var (columns, width) = variable.HasAnalysis ? (3, 280) : isTall ? (4, 200) : (2, 484);
        var values = ValueScale(scene.ValueRange);
        var sheet = Sheet.ForMaps(_layout, grid.Units, width, columns == 4 ? 520 : 340);
        Swatch[] key = variable.HasIce ? [.. SceneRaster.FlagKey, SceneRaster.IceKey] : SceneRaster.FlagKey;
        var seen = input.ObservedAreReconstructed ? "Clear pixels, filtered" : "Observed";
        var observed = new MapPanel($"{seen}, {timeline.Label(scene.Scene)}", scene.Observations(), values)
        {
            Key = [MapPanel.Land, MapPanel.Cloud],
        };
        var filled = new MapPanel(Words.Plain($"Filled: {Phrases.Title(variable.Variable)}", sheet.TitleLetters), scene.Values, values);
        var flags = new MapPanel("Flags", scene.Flags, SceneRaster.FlagPalette) { Key = key };
        var errors = ErrorScale(scene.ErrorRange);
        MapPanel[] panels = scene.Analysis is var (analysis, analysisErrors)
            ?
            [
                observed, filled, new("Analysis", analysis, values),
                flags, new("Error of the fill", scene.Errors, errors), new("Error of the analysis", analysisErrors, errors),
            ]
            : [observed, filled, new("Error", scene.Errors, errors), flags];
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
                var buffers = scratch[worker] ??= new(variable, _layout);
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
