using Dineof.Kernels;

namespace Dineof.Ensembles;

/// <summary>One region's mean in every scene.</summary>
internal sealed record RegionMeans(string Name, IReadOnlyList<AreaMean> Scenes)
{
    private const int BandPixels = 1 << 19;

    /// <summary>The means of the analysis, where there is one.</summary>
    public IReadOnlyList<AreaMean>? Analysed { get; init; }

    /// <summary>The means of those regions that hold any sea.</summary>
    /// <param name="errors">The fill.</param>
    /// <param name="areas">The area of each pixel, or null where all are alike.</param>
    /// <param name="regions">The regions.</param>
    /// <param name="workers">Each takes whole scenes.</param>
    /// <param name="hasAnalysis">Whether to add up the analysis too.</param>
    public static RegionMeans[] Of(
        CorrelatedErrors errors, PixelAreas? areas, IReadOnlyList<Region> regions, Workers workers, bool hasAnalysis = false)
    {
        var field = errors.Field;
        areas ??= PixelAreas.Equal(field.Rows, field.Columns);
        var bandRows = Math.Max(2 * GapBand.Deepest, BandPixels / field.Columns);
        var byScene = workers.Map(field.Count, scene =>
        {
            AreaSum[] sums = [.. regions.Select(region => new AreaSum(region, errors, scene, areas))];
            AnalysisSum[] analysed = hasAnalysis ? [.. regions.Select(region => new AnalysisSum(region, areas, field.Columns))] : [];
            for (var firstRow = 0; firstRow < field.Rows; firstRow += bandRows)
            {
                using var band = errors.Read(scene, firstRow, Math.Min(bandRows, field.Rows - firstRow));
                Array.ForEach(sums, sum => sum.Add(band));
                if (hasAnalysis)
                {
                    using var analysis = new AnalysisBand(field, errors.Transform, scene, band);
                    Array.ForEach(analysed, sum => sum.Add(analysis));
                }
            }

            return (Means: Array.ConvertAll(sums, sum => sum.Finish()), Analysed: analysed);
        });
        return
        [
            .. from region in regions.Index()
               let means = Array.ConvertAll(byScene, scene => scene.Means[region.Index])
               where !double.IsNaN(means[0].Mean)
               select new RegionMeans(region.Item.Name, means)
               {
                   Analysed = hasAnalysis ? AnalysisSum.Finish([.. byScene.Select(scene => scene.Analysed[region.Index])], means) : null,
               },
        ];
    }
}
