using Dineof.Errors;
using Dineof.Filling.Modes;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>The steps that follow the choice of a model: fit, deal with outliers, assess, and gather the result.</summary>
internal sealed class FillRun(FillContext context, SearchOutcome search, SavedModel? saved = null)
{
    private float[][]? _scores;

    /// <param name="method">A method with its settings chosen.</param>
    /// <param name="calibrate">Gives the error calibration for the final fit's noise variances.</param>
    public FillResult Finish(IReconstructor method, Func<double[], Calibrated> calibrate)
    {
        Calibrated? calibrated = null;
        var assessment = FitAndAssess(scores =>
        {
            var fit = method.Fit();
            context.Report("mapping the errors", 0.93);
            var residuals = Residuals.Measure(context, fit.Modes);
            calibrated = calibrate(residuals.Noise);
            return new(context, fit, residuals, calibrated.Inflation, calibrated.FillErrors, scores());
        });
        var parameters = method.Parameters.Concat(calibrated?.ToParameters() ?? []).Concat(SavedModel.ToParameters(context, search));
        return FillOutcome.Gather(context, search, assessment, _scores, parameters.ToDictionary(), method.Chosen, saved);
    }

    public FillResult Project(SavedModel model)
    {
        var (modes, calibrated) = (PackedModes.From(model.Model.Modes, context.Field), model.Calibrated);
        var assessment = FitAndAssess(scores =>
        {
            Projection.Fill(context, modes, calibrated);
            return new(context, new(modes) { ModesAreSaved = true }, Residuals.Assume(context, calibrated.Noise), calibrated.Inflation, calibrated.ProjectionErrors, scores());
        });
        return FillOutcome.Gather(context, search, assessment, _scores, model.Model.Parameters, new Dictionary<string, double>(), model);
    }

    private Assessment FitAndAssess(Func<Func<float[][]?>, Assessment> fitAndAssess)
    {
        var action = context.Options.Outliers.Action;
        var assessment = fitAndAssess(() => _scores = action == OutlierAction.Off ? null : context.Borrow());
        if (action != OutlierAction.Remove || _scores is null || RemoveOutliers(_scores) == 0)
        {
            return assessment;
        }

        context.Return(assessment.Errors);
        return fitAndAssess(() => null);
    }

    private long RemoveOutliers(float[][] scores) => context.Workers.Map(scores.Length, scene =>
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
