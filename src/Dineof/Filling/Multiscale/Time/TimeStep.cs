using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Time;

/// <summary>
/// The last step of a multiscale fit, which moves each gap towards the estimate of the model of time. It takes a finished iteration,
/// and overwrites its background.
/// </summary>
/// <param name="space">The field, and room to work.</param>
/// <param name="iteration">Knows the bounds of the fills.</param>
/// <param name="savedMean">The pixel means of an earlier fit; null for the field's own.</param>
internal sealed class TimeStep(Workspace space, MultiscaleIteration iteration, float[]? savedMean)
{
    private TimeGaps? _gaps;

    private PackedField Field => space.Field;

    private TimeGaps Gaps => _gaps ??= new(Field);

    /// <summary>Makes the second estimate of every gap, and returns each variable's model.</summary>
    /// <param name="cycleDays">For each variable, the period of its mean cycle, or 0.</param>
    /// <param name="sampleValues">About how many values to learn from.</param>
    public TimeModel[] LearnAndPredict(IReadOnlyList<double> cycleDays, int sampleValues)
    {
        var scales = Split();
        var workers = space.Context.Workers;
        TimeModel[] models = [.. cycleDays.Select((days, part) => TimeLearning.Learn(scales, part, days, sampleValues, workers))];
        new TimePredictor(space, Gaps).Predict(scales, models);
        return models;
    }

    /// <summary>Makes the second estimate as a search has chosen, with covariances that are learnt again from a larger sample.</summary>
    public TimeSettings[] Relearn(IReadOnlyList<TimeSettings> chosen)
    {
        var models = LearnAndPredict([.. chosen.Select(one => one.Model.CycleDays)], TimeLearning.ValuesAtLast);
        foreach (var (part, one) in chosen.Index())
        {
            for (var stage = StationModel.Alone; stage <= one.Stations; stage++)
            {
                Refine(part, stage, one.Model.CycleDays);
            }
        }

        return [.. chosen.Zip(models, (one, model) => one with { Model = model })];
    }

    /// <summary>Takes the second estimate of one variable's stations from the model before this one to this one.</summary>
    public void Refine(int part, StationModel model, double cycleDays)
    {
        if (model == StationModel.Alone)
        {
            new StationKriging(space, Gaps, part).KrigeAlone(cycleDays);
        }
        else if (model == StationModel.WithPartners)
        {
            new StationKriging(space, Gaps, part).KrigeWithPartners(cycleDays);
        }
    }

    /// <summary>Makes the second estimate of every gap, with models that are known.</summary>
    public void Predict(IReadOnlyList<TimeModel> models) => new TimePredictor(space, Gaps).Predict(Split(), models);

    /// <summary>For each variable, both estimates at the samples of the hidden fold.</summary>
    public List<TimeSample>[] Sample(Holdout hidden)
    {
        List<TimeSample>[] samples = [.. Field.Parts.Select(_ => new List<TimeSample>())];
        foreach (var scene in hidden.Scenes)
        {
            foreach (var (number, pixel) in hidden.Samples(scene))
            {
                var part = Field.PartAt(pixel);
                var fill = Field.Values[scene][pixel];
                var move = space.Background[scene][pixel] - fill;
                samples[part].Add(new(scene, pixel, Gaps.At(part, scene, pixel), Miss: hidden.SampleTruth(number) - fill, move));
            }
        }

        return samples;
    }

    /// <summary>For each scene that the fold hides whole. There the second estimate is the fill.</summary>
    public ErrorPairs[] PairsInEmptyScenes(Holdout hidden)
    {
        int[] scenes = [.. hidden.Scenes.Where(hidden.TakesAllOf)];
        var counter = new PairCounter(Field, hidden, space.Background);
        return space.Context.Workers.Map(scenes.Length, index => counter.Count(scenes[index], depths: null));
    }

    /// <summary>Moves every gap towards its second estimate.</summary>
    public void Move(IReadOnlyList<TimeSettings> settings)
    {
        foreach (var (part, one) in settings.Index())
        {
            space.Context.Workers.For(Field.Count, (scene, _) => Move(part, scene, one.Trust.Weights));
        }
    }

    /// <summary>The errors of the last move.</summary>
    public TimeErrors Errors(IReadOnlyList<TimeSettings> settings) => new(Field, Gaps, settings);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int index, int scene, GapKinds weights)
    {
        var part = Field.Parts[index];
        var (lowest, highest) = iteration.BoundsOf(index);
        var gaps = Gaps.InScene(index, scene);
        var values = Field.Values[scene];
        var estimates = space.Background[scene];
        var observed = Field.Observed[scene];
        var end = part.Start + part.Count;
        for (var pixel = part.Start; pixel < end; pixel += Vector<float>.Count)
        {
            var seen = observed.Lanes(pixel);
            var before = new Vector<float>(values, pixel);
            var moved = Vector.Lerp(before, new(estimates, pixel), gaps.From(pixel).Mix(weights));
            var held = Vector.ClampNative(moved, new(lowest), new(highest));
            Vector.ConditionalSelect(seen, before, held).CopyTo(values, pixel);

            // A season that is never seen may well lie outside the range of the observations.
            var excess = Vector.AndNot(moved - held, seen);
            for (var lane = 0; excess != Vector<float>.Zero && lane < Math.Min(Vector<float>.Count, end - pixel); lane++)
            {
                if (excess[lane] != 0)
                {
                    Gaps.AddVariance(scene, pixel + lane, excess[lane] * excess[lane]);
                }
            }
        }

        part.Of(values)[part.Count..].Clear();
    }

    private Scales Split() => new(space, savedMean ?? space.Context.MeanOfFitted(), Gaps.Nearness);
}
