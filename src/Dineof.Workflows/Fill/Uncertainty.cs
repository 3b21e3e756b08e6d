using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Fill;

/// <summary>What follows from the correlation of the errors of the main variable, or of one of its levels.</summary>
/// <param name="Means">The whole sea's first, then those of the user's regions.</param>
/// <param name="Ensemble">Null where no members are wanted.</param>
internal sealed record Uncertainty(IReadOnlyList<RegionMeans> Means, Ensemble? Ensemble)
{
    /// <summary>The whole sea and the user's regions. Read them before the long work, so that a wrong map is refused at once.</summary>
    public static Region[] ReadRegions(ProductOptions product, SeriesDescription series) =>
        [Region.Whole(series.Grid.Rows, series.Grid.Columns), .. product.Regions is { } map ? RegionMap.Read(map, series) : []];

    /// <summary>For each level. They share the measured correlation, and their members' noise, so a spectrum stays smooth.</summary>
    public static Uncertainty[] Of(FillResult fill, OpenedInputs inputs, Region[] regions, FillRecipe recipe, JobRun run)
    {
        var levels = fill.Variables.Take(inputs.Descriptions[0].LevelCount).ToList();
        var pairs = ErrorPairs.Sum(levels.Select(level => level.Summary.Pairs));
        var all = levels.Zip(fill.Model.Modes.Variables, (level, modes) => level.Summary.SeaPixels == 0
            ? new([], Ensemble: null)
            : Of(new(level.Field, level.Summary with { Pairs = pairs }), inputs, modes.Transform, regions, recipe, run)).ToArray();
        if (regions.Length > 1 && all.All(level => level.Means.Count <= 1))
        {
            run.Warn($"No region of {recipe.Product.Regions} holds any sea, so only the whole sea has a mean.");
        }

        return all;
    }

    private static Uncertainty Of(
        FilledSeries filled, OpenedInputs inputs, Transform transform, Region[] regions, FillRecipe recipe, JobRun run)
    {
        var series = inputs.Descriptions[0];
        using var workers = new Workers(recipe.Fill.Threads, run.Cancellation);
        var errors = new CorrelatedErrors(filled, transform, series.Grid.WrapsAround);
        var means = RegionMeans.Of(errors, CellAreas.Weights(series.Grid), regions, workers, recipe.HasAnalysis);

        double[] days = [.. series.Scenes.Select(scene => scene.Day)];

        // Where ice plays a part, no gap is colder than freezing.
        var floor = new[] { recipe.Input.Minimum, inputs.Merged?.Sources.Ice?.Physics.Freezing }.Max();
        return new(
            means,
            recipe.Product.Members == 0
                ? null
                : new(errors, days, recipe.Fill.Seed, workers) { Minimum = floor, Maximum = recipe.Input.Maximum });
    }
}
