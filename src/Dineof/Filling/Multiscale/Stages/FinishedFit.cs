using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Analysing;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>What follows the final fit alone: its modes, the analysis, and all that it knows of its errors.</summary>
internal static class FinishedFit
{
    /// <param name="domain">The filled field.</param>
    /// <param name="fit">What the fit gave besides.</param>
    /// <param name="savedModes">Those of an earlier fit, for an update.</param>
    /// <param name="screened">What was set aside, if anything.</param>
    public static Reconstruction Of(Domain domain, FitResult fit, PackedModes? savedModes, Screened? screened)
    {
        var (context, field) = (domain.Context, domain.Field);
        var rare = new RareOffsets(context, screened?.Given ?? field.Observed);
        rare.TakeOffFills(context.Workers);
        var modes = savedModes is null ? FieldModes.Find(context, fit.Settings.Ladder.Modes) : FieldModes.Project(context, savedModes);

        var bounds = ObservedRange.Of(context);
        var limits = new ErrorLimits(domain, bounds, context.History);
        TimeErrors? timeErrors = null;
        Action<int, float[]>? writeAnalysisErrors = null;
        SeaAnalysis? analysis = null;
        ShortMaps RoomForErrors() => ShortMaps.Spanning(0, limits.Largest.Max(), field.Count, field.Width, context.Workers);
        if (context.IsShort)
        {
            analysis = new(Analyser.OfShortSeries(domain, bounds), RoomForErrors()) { KeepsObservations = true };
            writeAnalysisErrors = (scene, errors) => analysis.Errors.Write(scene, 0, errors);
        }
        else if (fit is { Settings.Time: { } time, Gaps: { } gaps })
        {
            timeErrors = new(field, gaps, time);
            if (field.Parts.Any(part => part.Variable.IsGridded))
            {
                context.Progress.Report(FillStage.Analysis, "analysing");
                TimeModel[] models = [.. time.Select(one => Transience.Separate(one.Model, field.MedianStep))];
                analysis = new(Analyser.Run(domain, modes.Mean, models, bounds), RoomForErrors());
                writeAnalysisErrors = new AnalysisErrors(field, gaps, models, analysis.Errors).Write;
            }
        }

        domain.ReleaseSolvers();
        return new(modes, Residuals.Measure(context, modes), fit.LogErrors)
        {
            PixelMeans = modes.Mean,
            Analysis = analysis,
            LargestErrors = limits.Largest,
            FinishErrors = (scene, errors) =>
            {
                timeErrors?.Finish(scene, errors);
                rare.WidenErrors(scene, errors);
                limits.Apply(scene, errors);
                writeAnalysisErrors?.Invoke(scene, errors);
            },
        };
    }
}
