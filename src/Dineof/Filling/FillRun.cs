using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.OutlierDetection;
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
    public static (Assessment Assessment, OutlierScores? Scores) Run(FillContext context, Func<Reconstruction> fit, Calibrated calibrated)
    {
        var action = context.Options.Outliers.Action;
        var assessment = FitAndAssess(scoresOutliers: action != OutlierAction.Off);
        var scores = assessment.Scores;
        if (action == OutlierAction.Remove && scores is not null && RemoveOutliers(context, scores) > 0)
        {
            context.EndStage();
            assessment = FitAndAssess(scoresOutliers: false);
        }

        return (assessment, scores);

        Assessment FitAndAssess(bool scoresOutliers)
        {
            var reconstruction = fit();
            context.EndStage();
            context.Report("mapping the errors", 0.9);
            return Assessment.Of(context, reconstruction, calibrated, scoresOutliers);
        }
    }

    /// <summary>Turns the outliers into gaps, and returns their number.</summary>
    private static long RemoveOutliers(FillContext context, OutlierScores scores) => context.Workers.Map(context.Field.Count, scene =>
    {
        var outliers = scores.Above(context.Options.Outliers.Threshold, scene, 0, context.Field.Width);
        foreach (var pixel in outliers)
        {
            context.Field.Observed[scene].Unset(pixel);
            context.Field.Values[scene][pixel] = 0;
        }

        return (long)outliers.Count;
    }).Sum();
}
