using Dineof.Filling.Context;
using Dineof.Filling.Fitting;
using Dineof.Filling.OutlierDetection;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling;

/// <summary>Turns a finished fit into a <see cref="FillResult"/>, with figures in the data's units.</summary>
internal sealed class FillOutcome(FillContext context, SearchOutcome search, Assessment assessment, Verdicts verdicts)
{
    public FillResult Gather(IReadOnlyDictionary<string, double[]> parameters, IReadOnlyDictionary<string, double> chosen, double drift)
    {
        var parts = context.Field.Parts;
        context.Given.PutIntoField(verdicts.Shown, context.Workers);

        // Variables with different scales have no common unit, so their curve stays in packed units.
        var curveScale = parts.Count == 1 || !context.Options.Normalise ? parts[0].Scale : 1;
        FilledSeries[] variables = [.. parts.Select((_, index) =>
            new FilledSeries(new FilledPart(context, index, assessment, verdicts), Summarise(index))
            {
                DrawErrors = index == 0 ? assessment.Fit.DrawErrors : null,
            })];
        CvPoint[] curve = [.. search.Curve.Select(point => point with { Rms = point.Rms * curveScale })];
        float[] InCurveUnits(float[] packed) => [.. packed.Select(value => (float)(value * curveScale))];
        context.Report("finishing", 1);
        string[] warnings = [.. search.Warnings, .. FillWarnings.Of(context, search, assessment, verdicts.RepeatedScenes)];
        return new(variables, new(assessment.Modes.ToModeSet(parts, context.Workers), parameters), curve, warnings)
        {
            Chosen = chosen,
            LastPassChanges = assessment.Fit.Changes,
            Drift = drift,
            UnconstrainedScenes = [.. context.UnconstrainedScenes(0)],
            WithheldValues = (InCurveUnits(search.WithheldValues.Observed), InCurveUnits(search.WithheldValues.Estimated)),
        };
    }

    private VariableSummary Summarise(int index)
    {
        var field = context.Field;
        var part = context.Field.Parts[index];
        long[] Counts(uint[][] masks) => Array.ConvertAll(masks, mask => (long)mask.CountSet(part.Start, part.Length));
        var kept = Counts(verdicts.Shown);
        var outliers = Counts(verdicts.Scores?.Outliers ?? field.NewMasks());
        var observed = context.Options.Outliers.Action == OutlierAction.Remove ? [.. kept.Zip(outliers, (a, b) => a + b)] : kept;
        var (error, distance) = assessment.GapRms(index);
        return new()
        {
            SeaPixels = part.Count,
            ClearFractions = [.. observed.Select(count => (double)count / part.Count)],
            Observed = observed.Sum(),
            Filled = ((long)part.Count * field.Count) - kept.Sum(),
            Outliers = outliers.Sum(),
            Withheld = search.Scores[index].Count,
            CvRms = search.Scores[index].Rms * part.Scale,
            Noise = Math.Sqrt(assessment.Residuals.Noise[index]) * part.Scale,
            NoiseInflation = assessment.Inflation,
            OiDistance = distance * part.Scale,
            GapError = error * part.Scale,
            Pairs = index == 0 ? assessment.Pairs : new(),
        };
    }
}
