using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>The first background: a level for each scene plus a level for each pixel, fitted to the observations in turn.</summary>
internal static class FirstGuess
{
    private const int Turns = 3;

    /// <summary>The neighbouring scenes' level counts as much as this share of a scene's own pixels.</summary>
    private const double PriorShare = 0.003;

    /// <summary>Overwrites the background, and reads the field only where it is observed.</summary>
    public static void Write(Workspace space)
    {
        var (field, bench) = (space.Field, space.BenchOf(0));
        var pixelLevels = new float[field.Width];
        double[][] sceneLevels = [];
        for (var turn = 0; turn < Turns; turn++)
        {
            sceneLevels = [.. field.Parts.Select(part => SceneLevels(space, part, pixelLevels))];
            var seen = PixelLevels(space, sceneLevels, pixelLevels);

            // Pixels that are never seen take their neighbours' level, and those seldom seen are steadied by it.
            bench.Extender.Solve(new ExtensionProblem(pixelLevels, pixelLevels, seen, 10, ExtensionProblem.Far));
        }

        space.Context.Workers.For(field.Count, (scene, _) =>
        {
            foreach (var (index, part) in field.Parts.Index())
            {
                TensorPrimitives.Add(
                    pixelLevels.AsSpan(part.Start, part.Count), (float)sceneLevels[index][scene], part.Of(space.Background[scene]));
            }
        });
    }

    private static double[] SceneLevels(Workspace space, FieldPart part, float[] pixelLevels)
    {
        var field = space.Field;
        var sums = space.Context.Workers.Map(field.Count, scene =>
            (double)Masked.SumOfDifferences(part.Of(field.Values[scene]), part.Of(pixelLevels), field.Observed[scene], part.Start));
        double[] counts = [.. Enumerable.Range(0, field.Count).Select(scene => (double)field.CountObserved(scene, part))];
        var kernel = new TimeKernel(field, 2);
        var (nearSums, nearCounts) = (kernel.SumOthers(sums), kernel.SumOthers(counts));
        var prior = PriorShare * part.Count;
        return [.. sums.Select((sum, scene) => (sum + (prior * nearSums[scene] / (nearCounts[scene] + 1e-200))) / (counts[scene] + prior))];
    }

    /// <summary>Writes each pixel's mean departure from the scene levels, and returns which pixels have one.</summary>
    private static uint[] PixelLevels(Workspace space, double[][] sceneLevels, float[] into)
    {
        const int Stretch = 2048;
        var field = space.Field;
        var (counts, seen) = (new float[field.Width], new uint[field.Observed[0].Length]);
        Array.Clear(into);
        foreach (var (index, part) in field.Parts.Index())
        {
            space.Context.Workers.For((part.Length + Stretch - 1) / Stretch, (stretch, _) =>
            {
                var start = part.Start + (stretch * Stretch);
                var length = Math.Min(Stretch, part.Start + part.Length - start);
                for (var scene = 0; scene < field.Count; scene++)
                {
                    var shift = -(float)sceneLevels[index][scene];
                    Masked.AddObserved(field.Values[scene].AsSpan(start, length), shift, 1, field.Observed[scene], start, into, counts);
                }
            });
        }

        for (var pixel = 0; pixel < field.Width; pixel++)
        {
            if (counts[pixel] > 0)
            {
                into[pixel] /= counts[pixel];
                seen.Set(pixel);
            }
        }

        return seen;
    }
}
