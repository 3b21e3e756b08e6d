using Dineof.Filling;
using Dineof.Filling.Multiscale.Stations;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>What stations have in place of <see cref="VirtualClouds"/>: the table's own <see cref="Outages"/>, moved in time.</summary>
internal static class VirtualOutages
{
    public static PixelSet Lay(SceneSeries series, int seed)
    {
        using var workers = new Workers(1);
        var field = FieldPacker.Pack([new(series) { IsGridded = false }], normalise: true, workers);
        int[] steps = [.. Enumerable.Range(0, field.Count)];
        var outages = Outages.Draw(field, steps, new Random(seed));
        return outages.Count > 0
            ? new(steps.Select(step => Array.ConvertAll(outages.PixelsOf(step), pixel => field.Parts[0].Pixels[pixel])))
            : throw new InvalidInputException("The table has too few observations to hide any. Give a longer one.");
    }
}
