using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Preparation;

/// <summary>Lists the steps that prepare a variable for a fit: transform, fence, subtract a background, centre, scale.</summary>
internal static class Preparer
{
    /// <summary>Centres and scales each variable by its own observations, or, without <paramref name="normalise"/>, by all.</summary>
    public static PreparedSeries[] Fit(IReadOnlyList<FillVariable> variables, bool normalise, Workers workers) =>
        Standardise([.. variables.Select(BeforeCentring)], normalise, workers);

    /// <summary>Centres and scales each variable as an earlier fit did.</summary>
    public static PreparedSeries[] Repeat(IReadOnlyList<FillVariable> variables, IReadOnlyList<(double Offset, double Scale)> units) =>
        [.. variables.Zip(units, (variable, unit) => Standardise(BeforeCentring(variable), unit.Offset, unit.Scale))];

    /// <summary>Adds the last two steps, which are measured on what the earlier ones leave.</summary>
    public static PreparedSeries[] Standardise(PreparedSeries[] variables, bool normalise, Workers workers)
    {
        var moments = Array.ConvertAll(variables, variable => Measure(variable, workers));
        if (!normalise)
        {
            Array.Fill(moments, moments.Aggregate(Moments.Join));
        }

        return [.. variables.Zip(moments, (variable, measured) => Standardise(variable, measured.Mean, measured.Deviation))];
    }

    private static PreparedSeries BeforeCentring(FillVariable variable)
    {
        var transformed = PreparedSeries.Raw(variable).Then(new TransformStep(variable.Transform));
        var fence = variable.IsFenced ? FenceStep.Around(variable, transformed.Pixels) : null;
        var fenced = fence is null ? transformed : transformed.Then(fence);
        return variable.Background is { } scenes ? fenced.Then(new BackgroundStep(scenes, variable.Transform)) : fenced;
    }

    private static PreparedSeries Standardise(PreparedSeries series, double mean, double deviation) =>
        series.Then(new CentreStep(mean)).Then(new ScaleStep(deviation));

    private static Moments Measure(PreparedSeries series, Workers workers)
    {
        var moments = Moments.Of(series, workers);
        var variable = series.Variable;
        return moments.Count > 0 ? moments : throw Refusal.Of(
            variable.Name,
            $"no sea pixel holds {variable.Transform.UsableValue()} in any scene. "
            + "Check the variable, the mask and the subset.");
    }
}
