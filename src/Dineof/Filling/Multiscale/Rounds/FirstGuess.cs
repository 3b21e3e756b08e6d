using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>
/// The first prediction: a level for each scene plus a level for each pixel, fitted to the observations in turn.
/// The rounds soon improve on it, so its constants are judgements.
/// </summary>
internal static class FirstGuess
{
    private const int Turns = 3;

    /// <summary>The neighbouring scenes' level counts as much as this share of a scene's pixels, which steadies a cloudy scene.</summary>
    private const double PriorShare = 0.003;

    /// <summary>The τ of that level, in median time steps.</summary>
    private const double PriorTime = 2;

    /// <summary>How closely the smoothed pixel levels follow the measured ones.</summary>
    private const float PixelWeight = 10;

    /// <summary>It reads the field only where that is observed.</summary>
    /// <param name="domain">The sea.</param>
    /// <param name="start">Pixel levels for nearly the same observations, from which one turn is enough. They are overwritten.</param>
    public static GuessedLevels Find(Domain domain, float[]? start = null)
    {
        var field = domain.Field;
        var pixelLevels = start ?? new float[field.Width];
        double[][] sceneLevels = [];
        for (var turn = 0; turn < (start is null ? Turns : 1); turn++)
        {
            sceneLevels = [.. field.Parts.Select(part => FitSceneLevels(domain, part, pixelLevels))];
            var seen = FitPixelLevels(domain, sceneLevels, pixelLevels);

            // Pixels that are never seen take their neighbours' level, and the others are steadied by it.
            var smoothing = new ExtensionProblem(pixelLevels, pixelLevels, seen, PixelWeight, ExtensionProblem.FarLength);
            domain.ExtenderOf(worker: 0).Solve(smoothing);
        }

        return new(pixelLevels, sceneLevels);
    }

    /// <summary>Each scene's mean departure from the pixel levels, drawn towards that of its neighbours in time.</summary>
    private static double[] FitSceneLevels(Domain domain, FieldPart part, float[] pixelLevels)
    {
        var field = domain.Field;
        var sums = domain.Workers.Map(field.Count, scene =>
            (double)Masked.SumOfDifferences(part.Of(field.Values[scene]), part.Of(pixelLevels), field.Observed[scene], part.Start));
        double[] counts = [.. Enumerable.Range(0, field.Count).Select(scene => (double)field.CountObserved(scene, part))];

        var kernel = new TimeKernel(field, PriorTime);
        var neighbourSums = kernel.SumOthers(sums);
        var neighbourCounts = kernel.SumOthers(counts);
        var priorCount = PriorShare * part.Count;
        double Level(int scene)
        {
            // The tiny count turns 0/0, where no other scene shows anything, into 0.
            var priorSum = priorCount * neighbourSums[scene] / (neighbourCounts[scene] + 1e-200);
            return (sums[scene] + priorSum) / (counts[scene] + priorCount);
        }

        return [.. Enumerable.Range(0, field.Count).Select(Level)];
    }

    /// <summary>Writes each pixel's mean departure from the scene levels, and returns which pixels have one.</summary>
    private static uint[] FitPixelLevels(Domain domain, double[][] sceneLevels, float[] into)
    {
        var field = domain.Field;
        var counts = new float[field.Width];
        Array.Clear(into);
        foreach (var (index, part) in field.Parts.Index())
        {
            var segments = part.Segments;
            domain.Workers.For(segments.Count, (segment, _) =>
            {
                var at = segments[segment];
                for (var scene = 0; scene < field.Count; scene++)
                {
                    var shift = -(float)sceneLevels[index][scene];
                    Masked.AddObserved(at.Of(field.Values[scene]), shift, weight: 1, field.Observed[scene], at.Start, into, counts);
                }
            });
        }

        var seen = new uint[field.Observed[0].Length];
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
