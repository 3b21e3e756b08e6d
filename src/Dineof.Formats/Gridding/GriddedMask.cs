using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Gridding;

namespace Dineof.Formats.Gridding;

/// <summary>Puts a land mask on the grid that granules are put on.</summary>
internal static class GriddedMask
{
    /// <summary>A cell is sea if at least half of the mask's pixels in it are. What the mask does not cover is land.</summary>
    public static bool[] Read(string spec, SeriesDescription series, CellGrid cells)
    {
        var whole = PixelWindow.Whole(series.Grid);
        var options = new ReadOptions { Purpose = ReadPurpose.Overlay };
        Func<float, bool> isSea;
        using (var file = SceneSources.OpenFiles([spec], options))
        {
            if (file.Description.Levels is not null)
            {
                throw Refusal.Of(spec, $"the mask has levels, which {OptionNames.Grid} cannot put on its cells. Give a map of the coast.");
            }

            if (file.Description.Grid is { Y.Values: null, Latitudes: null })
            {
                using var mask = new Overlay(spec, series, "mask");
                return mask.ReadSea(whole);
            }

            isSea = Overlay.SeaTest(file.Description.Attributes);
        }

        using var passes = GranulePasses.Open([spec], cells, series.Grid, options with { Recode = value => isSea(value) ? 1 : 0 });
        var sums = new StepSums(whole, PixelLayers.None, Passes.All);
        sums.Begin(Step.Of(time: 0, [0]));
        passes.AddTo([sums], 0);
        var shares = new float[sums.Values.Cells];
        sums.Values.ReadMeans(shares);
        return Array.ConvertAll(shares, share => share >= 0.5f);
    }
}
