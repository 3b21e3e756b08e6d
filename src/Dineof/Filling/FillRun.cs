using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>
/// The steps that follow the choice of a model, however it was chosen: fit, assess, and fit again without outliers if asked.
/// </summary>
internal static class FillRun
{
    /// <param name="context">The observations.</param>
    /// <param name="fit">Fills the gaps.</param>
    /// <param name="calibrated">The errors that such a fit makes.</param>
    /// <returns>The last fit's assessment, and the first one's outlier scores unless they are off.</returns>
    public static (Assessment Assessment, float[][]? Scores) Run(FillContext context, Func<Reconstruction> fit, Calibrated calibrated)
    {
        var action = context.Options.Outliers.Action;
        var reconstruction = fit();
        context.EndStage();
        var scores = action == OutlierAction.Off ? null : context.RentScenes();
        context.Report("mapping the errors", 0.9);
        var assessment = Assessment.Of(context, reconstruction, calibrated, scores);
        if (action == OutlierAction.Remove && scores is not null && RemoveOutliers(context, scores) > 0)
        {
            context.ReturnScenes(assessment.Errors);
            assessment = Assessment.Of(context, fit(), calibrated, scores: null);
        }

        return (assessment, scores);
    }

    /// <summary>Turns the outliers into gaps, and returns their number.</summary>
    private static long RemoveOutliers(FillContext context, float[][] scores) => context.Workers.Map(scores.Length, scene =>
    {
        var removed = 0L;
        for (var pixel = 0; pixel < scores[scene].Length; pixel++)
        {
            if (scores[scene][pixel] > context.Options.Outliers.Threshold)
            {
                context.Field.Observed[scene].Unset(pixel);
                context.Field.Values[scene][pixel] = 0;
                removed++;
            }
        }

        return removed;
    }).Sum();
}
