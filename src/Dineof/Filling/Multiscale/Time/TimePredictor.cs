using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Time;

/// <summary>
/// A second estimate of every gap of a filled field. Each scene is kriged from the other scenes, and what that misses at the scene's
/// own observations is extended under its clouds. An empty scene is only the case with nothing to extend.
/// </summary>
internal sealed class TimePredictor(Workspace space, TimeGaps gaps)
{
    /// <summary>A worker kriges so many pixels in a row, which share their lines of the cache.</summary>
    private const int PixelsPerTask = 512;

    private PackedField Field => space.Field;

    private Workers Workers => space.Context.Workers;

    /// <summary>Leaves the estimates in the gaps of the background, which uses up the scales.</summary>
    public void Predict(Scales scales, IReadOnlyList<TimeModel> models)
    {
        gaps.ForgetOwnVariances();
        foreach (var (part, model) in models.Index())
        {
            KrigePixels(scales, part, model);
            var levels = LevelKriging.Predict(TimeLearning.LevelSeries(scales, part, model.Broad), model.Level, Field.Days);
            Workers.For(Field.Count, (scene, _) => AddLevel(scales, part, scene, model, levels[scene].Level, levels[scene].Variance));
        }

        ExtendMisses();
    }

    private void KrigePixels(Scales scales, int index, TimeModel model)
    {
        var part = Field.Parts[index];
        var tasks = (part.Count + PixelsPerTask - 1) / PixelsPerTask;
        Workers.For(tasks, () => new PixelKriging(scales, index, model), (task, kriging) =>
        {
            var end = Math.Min(part.Count, (task + 1) * PixelsPerTask);
            for (var first = task * PixelsPerTask; first < end; first += TimeSeries.Lanes)
            {
                kriging.Predict(part.Start + first, gaps.Spreads, gaps.Liveliness);
            }
        });
    }

    /// <summary>Adds the pixel means and the predicted level, which the mean miss at the scene's observations corrects.</summary>
    private void AddLevel(Scales scales, int index, int scene, TimeModel model, double level, double variance)
    {
        var part = Field.Parts[index];
        var predicted = part.Of(space.Background[scene]);
        TensorPrimitives.Add(predicted, part.Of(scales.Mean), predicted);
        var coverage = scales.Coverage[index][scene];
        var count = Field.CountObserved(scene, part);
        if (count > 0)
        {
            var seenLevel = Masked.SumOfDifferences(part.Of(Field.Values[scene]), predicted, Field.Observed[scene], part.Start) / count;
            var change = model.PixelVariogram(Field.MedianStep);
            var noise = (model.Broad.Variogram(Field.MedianStep) * Math.Pow(1 - coverage, 2)) + (change / count);
            var gain = variance / (variance + noise);
            level += gain * (seenLevel - level);
            variance *= 1 - gain;
        }

        TensorPrimitives.Add(predicted, (float)level, predicted);
        predicted[part.Count..].Clear();
        gaps.SetScene(index, scene, model, (double)count / part.Count, variance);
    }

    private void ExtendMisses()
    {
        (float, float)[] unbounded = [.. Field.Parts.Select(_ => (float.MinValue, float.MaxValue))];
        ExtensionProblem ProblemOf(int scene) =>
            ExtensionProblem.Extend(Field.Values[scene], Field.Observed[scene]) with
            {
                Output = space.Background[scene],
                Background = space.Background[scene],
                FillsGapsWithin = unbounded,
            };

        space.SolveEachScene(ProblemOf);
    }
}
