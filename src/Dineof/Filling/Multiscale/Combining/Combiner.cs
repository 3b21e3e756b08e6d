using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Combining;

/// <summary>Moves each gap from the corrected fill towards the kriged estimate, as far as its kind of gap deserves.</summary>
internal static class Combiner
{
    /// <summary>One variable's two estimates at the samples of the hidden fold.</summary>
    public static List<CombinationSample> Sample(PackedField field, KrigedField kriged, int part, Holdout hidden)
    {
        List<CombinationSample> samples = [];
        foreach (var scene in hidden.Scenes)
        {
            foreach (var (number, pixel) in hidden.Samples(scene, hidden.NumbersOf(scene, field.Parts[part])))
            {
                var fill = field.Values[scene][pixel];
                var move = kriged.Estimates[scene][pixel] - fill;
                samples.Add(new(scene, kriged.Gaps.At(part, scene, pixel), Miss: hidden.SampleTruth(number) - fill, move));
            }
        }

        return samples;
    }

    /// <summary>Changes the field's gaps, and holds them within the range of the observations.</summary>
    public static void Combine(FillContext context, KrigedField kriged, IReadOnlyList<Combination> combinations)
    {
        var bounds = ObservedRange.Of(context);
        foreach (var (part, combination) in combinations.Index())
        {
            context.Workers.For(
                context.Field.Count, (scene, _) => Move(context.Field, kriged, part, scene, combination.Weights, bounds[part]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(
        PackedField field, KrigedField kriged, int index, int scene, GapKinds weights, (float Lowest, float Highest) bounds)
    {
        var part = field.Parts[index];
        var gaps = kriged.Gaps.InScene(index, scene);
        var values = field.Values[scene];
        var estimates = kriged.Estimates[scene];
        var observed = field.Observed[scene];
        var end = part.Start + part.Count;
        for (var pixel = part.Start; pixel < end; pixel += Vector<float>.Count)
        {
            var seen = observed.Lanes(pixel);
            var before = new Vector<float>(values, pixel);
            var moved = Vector.Lerp(before, new(estimates, pixel), gaps.From(pixel).Mix(weights));
            var held = Vector.ClampNative(moved, new(bounds.Lowest), new(bounds.Highest));
            Vector.ConditionalSelect(seen, before, held).CopyTo(values, pixel);

            // A season that is never seen may well lie outside the range of the observations.
            var excess = Vector.AndNot(moved - held, seen);
            for (var lane = 0; excess != Vector<float>.Zero && lane < Math.Min(Vector<float>.Count, end - pixel); lane++)
            {
                if (excess[lane] != 0)
                {
                    kriged.Gaps.AddVariance(scene, pixel + lane, excess[lane] * excess[lane]);
                }
            }
        }

        part.Of(values)[part.Count..].Clear();
    }
}
