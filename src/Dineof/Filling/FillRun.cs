using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Withholding;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>The steps that follow the choice of a model, however it was chosen: fit, assess, and settle what becomes of outliers.</summary>
/// <param name="context">The observations.</param>
/// <param name="calibrated">The errors that the fit makes.</param>
/// <param name="screened">What a screening has set aside; null where there was none.</param>
internal sealed class FillRun(FillContext context, Calibrated calibrated, Screened? screened)
{
    private readonly OutlierOptions _options = context.Options.Outliers;

    /// <summary>Whether a fit is repeated without the outliers that it found, even though they are kept in the output.</summary>
    public bool AlwaysRefits { get; init; }

    /// <inheritdoc cref="FillSavings.ScenesRead"/>
    public IReadOnlyList<int>? ScenesRead { get; init; }

    /// <param name="fit">Fills the gaps.</param>
    public (Assessment Assessment, Verdicts Verdicts) Run(Func<Reconstruction> fit)
    {
        var field = context.Field;
        var given = screened?.Given ?? Array.ConvertAll(field.Observed, mask => mask.ToArray());
        var scores = _options.Action == OutlierAction.Off ? null : screened?.Scores ?? new(field, _options.Threshold, context.Workers);
        var removes = _options.Action == OutlierAction.Remove;

        var assessment = FitAndAssess(fit, scores);
        if (scores is not null && (removes || AlwaysRefits) && HideOutliers(scores))
        {
            context.EndStage();
            assessment = FitAndAssess(fit, scores: null);
        }

        uint[][] shown = removes && scores is not null ? [.. given.Zip(scores.Outliers, Bits.Except)] : given;
        if (screened is not null && assessment.Fit.LargestErrors is { } largest)
        {
            context.Workers.For(field.Count, (scene, _) =>
                Doubt(screened.SetAside, scene, shown[scene], assessment.Errors[scene], largest));
        }

        return (assessment, new(scores, shown, screened?.RepeatedScenes ?? 0));
    }

    /// <summary>An observation that is shown but not trusted errs as the fill does there, and by its distance from the fill.</summary>
    private void Doubt(Holdout setAside, int scene, uint[] shown, float[] errors, float[] largest)
    {
        var values = setAside.TruthOf(scene);
        foreach (var (place, pixel) in setAside.PixelsOf(scene).Index().Where(one => shown.Has(one.Item)))
        {
            var distance = values[place] - context.Field.Values[scene][pixel];
            errors[pixel] = Math.Min(float.Hypot(errors[pixel], distance), largest[context.Field.PartAt(pixel)]);
        }
    }

    private Assessment FitAndAssess(Func<Reconstruction> fit, OutlierScores? scores)
    {
        var reconstruction = fit();
        context.EndStage();
        context.Report("mapping the errors", 0.9);

        // The published tests score what the screening has not, and all where the user has weighed them.
        var parts = context.Field.Parts;
        bool IsTested(int part) => scores is not null && (screened is null || _options.HasOwnWeights || !parts[part].Variable.IsGridded);
        int[] tested = [.. Enumerable.Range(0, parts.Count).Where(IsTested)];

        // Outliers that are removed change the fill of every scene.
        var scenes = ScenesRead is null || _options.Action == OutlierAction.Remove ? Enumerable.Range(0, context.Field.Count) : ScenesRead;
        return Assessment.Of(context, reconstruction, calibrated, [.. scenes], scores, tested);
    }

    /// <summary>Turns the outliers that the fit has seen into gaps, and returns whether there were any.</summary>
    private bool HideOutliers(OutlierScores scores) => context.Workers.Map(context.Field.Count, scene =>
    {
        var observed = context.Field.Observed[scene];
        var outliers = Array.FindAll(scores.Outliers[scene].Numbers(), observed.Has);
        foreach (var pixel in outliers)
        {
            observed.Unset(pixel);
            context.Field.Values[scene][pixel] = 0;
        }

        return outliers.Length > 0;
    }).Contains(true);
}
