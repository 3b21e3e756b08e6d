using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Filling.Withholding;

namespace Dineof.Filling.Errors;

/// <summary>
/// Learns the errors from trial fits: the inflation of the noise variance first, then an <see cref="ErrorModel"/> for each variable.
/// </summary>
internal sealed class ErrorCalibration(FillContext context)
{
    /// <summary>At most so many scenes choose the inflation, which is one number. A judgement.</summary>
    private const int ScenesForInflation = 100;

    private readonly List<CalibrationTrial> _trials = [];
    private readonly List<ErrorPairs> _pairs = [];

    /// <summary>The factor on μ² that gave the best OI analysis at the first trial's withheld pixels.</summary>
    public double Inflation { get; private set; } = 1;

    /// <summary>
    /// The share of the observations that were set aside, but not flagged. They are mostly sound, and they are the hardest to predict.
    /// </summary>
    public double DoubtedShare { get; init; }

    /// <summary>Samples the features at the withheld pixels, which must be hidden from the field and its modes.</summary>
    public CalibrationTrial Observe(PackedModes modes, Holdout holdout)
    {
        var field = context.Field;
        var scenes = holdout.Scenes;
        var residuals = Residuals.Measure(context, modes);
        var oi = new OptimalInterpolation(field, modes, residuals.Noise);
        var solutions = new SceneSolution[scenes.Length];
        context.Workers.For(scenes.Length, oi.NewScratch, (index, scratch) => solutions[index] = oi.Solve(scenes[index], scratch));
        if (_trials.Count == 0)
        {
            Inflation = ChooseInflation(modes, holdout, solutions);
        }

        var trial = new CalibrationTrial([.. Enumerable.Range(0, holdout.SampleCount).Select(holdout.SampleTruth)]);
        var counter = new PairCounter(field, holdout, field.Values);
        var pairs = new ErrorPairs[scenes.Length];
        Tuple<SceneView, ErrorFeatures> NewScratch() => new(new(field, modes, residuals), new(field.Width));
        context.Workers.For(scenes.Length, NewScratch, (index, scratch) =>
        {
            var (view, features) = scratch;
            view.Show(scenes[index], solutions[index], Inflation);
            features.Compute(view, methodEstimate: null);
            TakeSamples(view, features, holdout, trial);

            // An empty scene's fill is not final here, so the method adds its pairs later.
            pairs[index] = holdout.TakesAllOf(scenes[index]) ? new() : counter.Count(scenes[index], view.Distance);
        });
        AddPairs(ErrorPairs.Sum(pairs));
        _trials.Add(trial);
        return trial;
    }

    public void AddPairs(ErrorPairs pairs) => _pairs.Add(pairs);

    /// <summary>Fits the error models to all trials, which must have been scored.</summary>
    public Calibrated Finish()
    {
        var parts = context.Field.Parts.Count;
        var samples = SamplesByPart(parts);

        // The two kinds of model share one loop, so that even a single variable keeps two threads busy.
        var models = context.Workers.Map(2 * parts, index => index < parts
            ? Fit(samples[index], sample => sample.FillError, ErrorFeatures.All)
            : Fit(samples[index - parts], sample => sample.OiError, ErrorFeatures.OfOneScene));
        _trials.Clear();
        return new(Array.ConvertAll(samples, HeldOutVariance), Inflation, FillErrors: models[..parts], ProjectionErrors: models[parts..])
        {
            Pairs = ErrorPairs.Sum(_pairs),
        };
    }

    /// <summary>With nothing withheld, it is the variance of the packed data: 1.</summary>
    private static double HeldOutVariance(CalibrationTrial.Sample[] samples)
    {
        var squares = 0.0;
        var count = 0;
        foreach (ref readonly var sample in samples.AsSpan())
        {
            squares += sample.InEmptyScene ? 0 : (double)sample.OiError * sample.OiError;
            count += sample.InEmptyScene ? 0 : 1;
        }

        return count == 0 ? 1 : squares / count;
    }

    private static void TakeSamples(SceneView view, ErrorFeatures features, Holdout holdout, CalibrationTrial trial)
    {
        foreach (var (number, pixel) in holdout.Samples(view.Scene))
        {
            ref var sample = ref trial.Samples[number];
            sample.Part = view.Field.PartAt(pixel);
            sample.InEmptyScene = holdout.TakesAllOf(view.Scene);
            sample.OiError = view.Analysis[pixel] - holdout.SampleTruth(number);
            foreach (var feature in ErrorFeatures.All)
            {
                sample.Features[(int)feature] = features[feature][pixel];
            }
        }
    }

    /// <summary>The squared error of one scene's OI analysis at its withheld pixels, for each inflation.</summary>
    private static double[] SquaredErrors(PackedModes modes, Holdout holdout, int scene, SceneSolution solution, double[] inflations)
    {
        var amplitudes = Array.ConvertAll(inflations, solution.Amplitudes);
        var squares = new double[inflations.Length];
        var modesAtPixel = new double[modes.Count];
        foreach (var (sample, pixel) in holdout.Samples(scene))
        {
            for (var j = 0; j < modes.Count; j++)
            {
                modesAtPixel[j] = modes.Spatial[j][pixel];
            }

            for (var tried = 0; tried < inflations.Length; tried++)
            {
                var analysis = modes.Mean[pixel] + TensorPrimitives.Dot<double>(modesAtPixel, amplitudes[tried]);
                var error = analysis - holdout.SampleTruth(sample);
                squares[tried] += error * error;
            }
        }

        return squares;
    }

    /// <summary>
    /// Residuals are correlated in space, so a scene holds fewer independent observations than pixels, by this factor
    /// (Beckers et al. 2006). The powers of two up to the number of pixels are tried.
    /// </summary>
    private double ChooseInflation(PackedModes modes, Holdout holdout, SceneSolution[] solutions)
    {
        double[] inflations = [.. Enumerable.Range(0, 1 + (int)Math.Log2(context.Field.SeaPixels)).Select(power => Math.Pow(2, power))];
        var step = ((solutions.Length - 1) / ScenesForInflation) + 1;
        var byScene = context.Workers.Map(solutions.Length / step, index =>
            SquaredErrors(modes, holdout, holdout.Scenes[index * step], solutions[index * step], inflations));
        var best = Enumerable.Range(0, inflations.Length).MinBy(tried => byScene.Sum(squares => squares[tried]));
        return inflations[best];
    }

    private ErrorModel Fit(CalibrationTrial.Sample[] samples, Func<CalibrationTrial.Sample, float> error, ErrorFeature[] features) =>
        ErrorModel.Fit(Array.ConvertAll(samples, sample => sample.ForRegression(error(sample), features)), features, DoubtedShare);

    private CalibrationTrial.Sample[][] SamplesByPart(int parts)
    {
        List<CalibrationTrial.Sample>[] byPart = [.. Enumerable.Range(0, parts).Select(_ => new List<CalibrationTrial.Sample>())];
        foreach (var trial in _trials)
        {
            Array.ForEach(trial.Samples, sample => byPart[sample.Part].Add(sample));
        }

        return Array.ConvertAll(byPart, samples => samples.ToArray());
    }
}
