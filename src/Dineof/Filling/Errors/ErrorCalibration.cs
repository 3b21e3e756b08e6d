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
    private readonly List<Trial> _trials = [];

    /// <summary>The factor on μ² that gave the best OI analysis at the first trial's withheld pixels.</summary>
    public double Inflation { get; private set; } = 1;

    /// <summary>Samples the features at the withheld pixels, which must be hidden from the field and its modes.</summary>
    public Trial Observe(PackedModes modes, Holdout holdout)
    {
        var (field, workers, scenes) = (context.Field, context.Workers, holdout.Scenes);
        var residuals = Residuals.Measure(context, modes);
        var oi = new OptimalInterpolation(field, modes, residuals.Noise);
        var solutions = new SceneSolution[scenes.Length];
        workers.For(scenes.Length, oi.NewScratch, (index, scratch) => solutions[index] = oi.Solve(scenes[index], scratch));
        if (_trials.Count == 0)
        {
            Inflation = ChooseInflation(modes, holdout, solutions);
        }

        var trial = new Trial([.. Enumerable.Range(0, holdout.SampleCount).Select(holdout.SampleTruth)]);
        Tuple<SceneView, ErrorFeatures> NewScratch() => new(new(field, modes, residuals), new(field.Width));
        workers.For(scenes.Length, NewScratch, (index, scratch) =>
        {
            var (view, features) = scratch;
            view.Show(scenes[index], solutions[index], Inflation);
            features.Compute(view, null);
            foreach (var (sample, pixel) in holdout.Samples(scenes[index]))
            {
                ref var taken = ref trial.Samples[sample];
                (taken.Part, taken.InEmptyScene) = (field.PartAt(pixel), holdout.TakesAllOf(scenes[index]));
                taken.OiError = view.Analysis[pixel] - holdout.SampleTruth(sample);
                for (var feature = 0; feature < ErrorFeatures.Count; feature++)
                {
                    taken.Row[feature] = features.Maps[feature][pixel];
                }
            }
        });
        _trials.Add(trial);
        return trial;
    }

    public Calibrated Finish()
    {
        var parts = context.Field.Parts.Count;
        IEnumerable<Sample> Of(int part) => _trials.SelectMany(trial => trial.Samples).Where(sample => sample.Part == part);
        var heldOut = context.Workers.Map(parts, part => Of(part).Where(sample => !sample.InEmptyScene)
            .Select(sample => (double)sample.OiError * sample.OiError).DefaultIfEmpty(1).Average());
        ErrorModel Fit(int part, Func<Sample, float> error, int features) =>
            ErrorModel.Fit([.. Of(part).Select(sample => new SpreadSample(sample.Row, error(sample)))], features);
        var models = context.Workers.Map(2 * parts, index => index < parts
            ? Fit(index, sample => sample.FillError, ErrorFeatures.Count)
            : Fit(index - parts, sample => sample.OiError, ErrorFeatures.OfOneScene));
        _trials.Clear();
        return new(heldOut, Inflation, models[..parts], models[parts..]);
    }

    /// <summary>Residuals are correlated in space, so a scene holds fewer independent observations than pixels, by this factor.</summary>
    private double ChooseInflation(PackedModes modes, Holdout holdout, SceneSolution[] solutions)
    {
        double[] factors = [.. Enumerable.Range(0, 1 + (int)Math.Log2(context.Field.SeaPixels)).Select(power => Math.Pow(2, power))];
        var squares = context.Workers.Map(solutions.Length, index =>
        {
            var amplitudes = factors.Select(solutions[index].Amplitudes).ToArray();
            var (sums, loadings) = (new double[factors.Length], new double[modes.Count]);
            foreach (var (sample, pixel) in holdout.Samples(holdout.Scenes[index]))
            {
                for (var j = 0; j < loadings.Length; j++)
                {
                    loadings[j] = modes.Spatial[j][pixel];
                }

                for (var factor = 0; factor < factors.Length; factor++)
                {
                    var error =
                        modes.Mean[pixel] + TensorPrimitives.Dot<double>(loadings, amplitudes[factor]) - holdout.SampleTruth(sample);
                    sums[factor] += error * error;
                }
            }

            return sums;
        });
        return factors[Enumerable.Range(0, factors.Length).MinBy(factor => squares.Sum(sums => sums[factor]))];
    }

    internal struct Sample
    {
        public int Part;
        public bool InEmptyScene;
        public SpreadSample.Features Row;
        public float OiError, FillError;
    }

    /// <summary>One trial fit's samples, which wait for the method's estimates.</summary>
    internal sealed class Trial(float[] truth)
    {
        public Sample[] Samples { get; } = new Sample[truth.Length];

        /// <summary>Takes the method's estimate at each sample, and its own guess at the log of the error if it has one.</summary>
        public void Score(ReadOnlySpan<float> estimates, ReadOnlySpan<float> doubts = default)
        {
            for (var sample = 0; sample < Samples.Length; sample++)
            {
                Samples[sample].FillError = estimates[sample] - truth[sample];
                if (!doubts.IsEmpty)
                {
                    Samples[sample].Row[ErrorFeatures.Doubt] = doubts[sample];
                }
            }
        }
    }
}
