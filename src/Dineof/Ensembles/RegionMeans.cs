using Dineof.Kernels;

namespace Dineof.Ensembles;

/// <summary>One region's mean in every scene.</summary>
internal sealed record RegionMeans(string Name, IReadOnlyList<AreaMean> Scenes)
{
    private const int BandPixels = 1 << 19;

    /// <summary>The means of those regions that hold any sea.</summary>
    /// <param name="errors">The fill.</param>
    /// <param name="areas">The area of each pixel, or null where all are alike.</param>
    /// <param name="regions">The regions.</param>
    /// <param name="workers">Each takes whole scenes.</param>
    public static RegionMeans[] Of(CorrelatedErrors errors, PixelAreas? areas, IReadOnlyList<Region> regions, Workers workers)
    {
        var field = errors.Field;
        areas ??= PixelAreas.Equal(field.Rows, field.Columns);
        var bandRows = Math.Max(2 * GapBand.Deepest, BandPixels / field.Columns);
        var byScene = workers.Map(field.Count, scene =>
        {
            AreaSum[] sums = [.. regions.Select(region => new AreaSum(region, errors, scene, areas))];
            for (var firstRow = 0; firstRow < field.Rows; firstRow += bandRows)
            {
                using var band = errors.Read(scene, firstRow, Math.Min(bandRows, field.Rows - firstRow));
                Array.ForEach(sums, sum => sum.Add(band));
            }

            return Array.ConvertAll(sums, sum => sum.Finish());
        });
        var all = regions.Select((region, index) => new RegionMeans(region.Name, Array.ConvertAll(byScene, means => means[index])));
        return [.. all.Where(means => !double.IsNaN(means.Scenes[0].Mean))];
    }
}
