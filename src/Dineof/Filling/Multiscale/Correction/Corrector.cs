using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>
/// Takes the correction's terms from finished rounds: at withheld pixels to learn from, or everywhere to correct the fill.
/// </summary>
internal static class Corrector
{
    /// <summary>So many scenes share the reading of their neighbours. Each costs its worker a few more maps.</summary>
    private const int ScenesAtOnce = 4;

    /// <summary>The terms at the samples of a fold, which was hidden from the rounds.</summary>
    public static CorrectionSample[] Sample(Domain domain, Prediction prediction, Holdout hidden)
    {
        var field = domain.Field;
        var samples = new CorrectionSample[hidden.SampleCount];
        var writer = new TermWriter(field, prediction);
        ForEach(domain, prediction, hidden.Scenes, (scene, maps) =>
        {
            writer.Write(scene, maps);
            foreach (var (number, pixel) in hidden.Samples(scene))
            {
                ref var sample = ref samples[number];
                sample.Scene = scene;
                sample.Part = field.PartAt(pixel);
                sample.InEmptyScene = hidden.TakesAllOf(scene);
                sample.Truth = hidden.SampleTruth(number);
                sample.Estimate = field.Values[scene][pixel];
                ReadPixel(maps.Terms, pixel, sample.Terms);
                ReadPixel(maps.Predictors, pixel, sample.Predictors);
            }
        });
        return samples;
    }

    /// <summary>Corrects every gap by its variable's model. That uses up the prediction.</summary>
    /// <returns>For each scene, the log of each gap's likely error, if that is wanted.</returns>
    public static Excerpt[]? Correct(Domain domain, Prediction prediction, IReadOnlyList<CorrectionModel> models, bool wantsErrors)
    {
        var field = domain.Field;
        var logErrors = wantsErrors ? new Excerpt[field.Count] : null;
        var writer = new TermWriter(field, prediction);
        ForEach(domain, prediction, [.. Enumerable.Range(0, field.Count)], (scene, maps) =>
        {
            writer.WriteCorrection(scene, maps, models);

            // Other scenes' terms still need this scene's fill as it is, so the correction waits in its prediction, which has served.
            Masked.FillGaps(prediction.Scenes[scene], maps.Spare, field.Observed[scene], 0);
            if (logErrors is not null)
            {
                writer.FinishPredictors(scene, maps);
                foreach (var (part, model) in field.Parts.Zip(models))
                {
                    model.WriteLogError(maps, part, maps.Spare);
                }

                logErrors[scene] = Excerpt.OfGaps(maps.Spare, field.Observed[scene]);
            }
        });

        using var corrections = prediction.Scenes.HandOver();
        domain.Workers.For(field.Count, (scene, _) =>
        {
            foreach (var part in field.Parts)
            {
                var values = part.Of(field.Values[scene]);
                Masked.FillGapsWithSum(values, values, part.Of(corrections[scene]), field.Observed[scene], part.Start);
                values[part.Count..].Clear();
            }
        });
        return logErrors;
    }

    private static void ReadPixel(float[][] maps, int pixel, Span<float> into)
    {
        for (var i = 0; i < maps.Length; i++)
        {
            into[i] = maps[i][pixel];
        }
    }

    /// <summary>Gives each scene its maps, with what comes from its neighbours already written.</summary>
    private static void ForEach(Domain domain, Prediction prediction, int[] scenes, Action<int, CorrectionMaps> use)
    {
        var neighbours = new NeighbourMaps(domain, prediction.Modes);
        var batches = scenes.Chunk(ScenesAtOnce).ToArray();
        var mapsOfWorker = CorrectionMaps.CountFor(ScenesAtOnce);
        using var room = domain.Context.Pool.Rent(Math.Min(domain.Workers.Count, batches.Length) * mapsOfWorker);
        var sharesTaken = 0;
        var shares = room.All.Chunk(mapsOfWorker).ToArray();
        var ofWorkers = new CorrectionMaps[]?[domain.Workers.Count];
        domain.Workers.For(batches.Length, (batch, worker) =>
        {
            var maps = ofWorkers[worker] ??=
                CorrectionMaps.In(shares[Interlocked.Increment(ref sharesTaken) - 1], ScenesAtOnce, domain.ExtenderOf(worker));
            neighbours.Write(batches[batch], maps, worker);
            for (var i = 0; i < batches[batch].Length; i++)
            {
                use(batches[batch][i], maps[i]);
            }
        });
    }
}
