using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>Takes the blend's terms from a finished iteration: at withheld pixels to learn from, or everywhere to correct it.</summary>
internal sealed class Blender(Workspace space, MultiscaleIteration iteration)
{
    /// <summary>So many scenes share the reading of their neighbours. Each costs its worker six more maps.</summary>
    private const int ScenesAtOnce = 4;

    /// <summary>Each worker's maps, made when first needed and kept from fold to fold.</summary>
    private readonly BlendMaps[]?[] _maps = new BlendMaps[]?[space.Context.Workers.Count];

    private PackedField Field => space.Field;

    /// <summary>The terms at the samples of a fold, which must be hidden from the iteration.</summary>
    public BlendSample[] Sample(Holdout hidden)
    {
        var samples = new BlendSample[hidden.SampleCount];
        ForEach(hidden.Scenes, (scene, writer, maps) =>
        {
            writer.Write(scene, maps);
            foreach (var (number, pixel) in hidden.Samples(scene))
            {
                ref var sample = ref samples[number];
                sample.Scene = scene;
                sample.Part = Field.PartAt(pixel);
                sample.InEmptyScene = hidden.TakesAllOf(scene);
                sample.Truth = hidden.SampleTruth(number);
                sample.Estimate = Field.Values[scene][pixel];
                ReadPixel(maps.Terms, pixel, sample.Terms);
                ReadPixel(maps.Predictors, pixel, sample.Predictors);
            }
        });
        return samples;
    }

    /// <summary>Corrects every gap by its variable's blend, and writes the log of its likely error if there is room for that.</summary>
    public void Correct(IReadOnlyList<Blend> blends, Excerpt[]? logErrors)
    {
        ForEach([.. Enumerable.Range(0, Field.Count)], (scene, writer, maps) =>
        {
            writer.WriteCorrection(scene, maps, blends);

            // Other scenes' terms still need this scene's fill as it is, so the correction must wait somewhere. The gaps of its
            // background are free, as other scenes read that only where it is observed.
            Masked.FillGaps(space.Background[scene], maps.Spare, Field.Observed[scene], 0);
            if (logErrors is not null)
            {
                foreach (var (part, blend) in Field.Parts.Zip(blends))
                {
                    blend.WriteLogError(maps, part, maps.Spare);
                }

                logErrors[scene] = Excerpt.OfGaps(maps.Spare, Field.Observed[scene]);
            }
        });
        space.Context.Workers.For(Field.Count, (scene, _) => iteration.AddToGaps(scene, space.Background[scene]));
    }

    /// <summary>Lets go of the workers' maps.</summary>
    public void Close() => Array.Clear(_maps);

    private static void ReadPixel(float[][] maps, int pixel, Span<float> into)
    {
        for (var i = 0; i < maps.Length; i++)
        {
            into[i] = maps[i][pixel];
        }
    }

    private void ForEach(int[] scenes, Action<int, BlendTermWriter, BlendMaps> use)
    {
        var writer = new BlendTermWriter(space, iteration.LastModes);
        var neighbours = new NeighbourMaps(space, iteration.LastModes);
        var batches = scenes.Chunk(ScenesAtOnce).ToArray();
        space.Context.Workers.For(batches.Length, (batch, worker) =>
        {
            var maps = _maps[worker] ??= NewMaps(worker);
            neighbours.Write(batches[batch], maps, worker);
            for (var i = 0; i < batches[batch].Length; i++)
            {
                use(batches[batch][i], writer, maps[i]);
            }
        });
    }

    private BlendMaps[] NewMaps(int worker)
    {
        var first = new BlendMaps(space.ExtenderOf(worker), Field.Width);
        return [first, .. Enumerable.Range(1, ScenesAtOnce - 1).Select(_ => new BlendMaps(first))];
    }
}
