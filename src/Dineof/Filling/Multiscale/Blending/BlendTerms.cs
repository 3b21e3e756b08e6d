using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>
/// For one scene, the corrections that a <see cref="Blend"/> weighs, and the clues to the size of its error. Most corrections are a
/// map less its own extension from the observed pixels. Adding one is the same as adding that map to the background, and it is zero
/// where the scene is observed, so no weights can make a seam.
/// </summary>
internal sealed class BlendTerms
{
    public const int Corrections = 13;
    public const int Clues = 8;

    /// <summary>The map of a bench that holds no result.</summary>
    public const int Spare = Corrections + Clues;

    /// <summary>How many scenes on each side the means over time take in.</summary>
    public const int Neighbours = 20;

    // The maps on a bench: the corrections, the clues, and then scratch space.
    private const int Whole = 0, Finest = 1, Fine = 2, Recent = 3, FineOfUsual = 4, Seasonal = 5;
    private const int Modes = 6, FineOfMean = 7, Seen = 8, FinestOfModes = 9;
    private const int Own = 10, Loose = 11, Long = 12;
    private const int Misfit = 13, Roughness = 14, Texture = 15, Support = 16, Remoteness = 17;
    private const int Nearness = 18, Emptiness = 19, Value = 20;
    private const int Extended = Own + 1;

    /// <summary>Weights that smooth over about one pixel, and about five.</summary>
    private const float OnePixel = 1, FivePixels = 0.05f;

    /// <summary>Keeps the logarithms of the clues finite, in packed units.</summary>
    private const float Tiny = 1e-3f;

    private static readonly int[] MeansOverTime = [Recent, FineOfUsual, Seasonal];

    private readonly Workspace _space;
    private readonly LowRank _modes;
    private readonly TimeKernel[] _kernels;
    private readonly float[] _fineOfMean;

    public BlendTerms(Workspace space, LowRank modes)
    {
        (_space, _modes) = (space, modes);
        _kernels = [new(space.Field, 0.7f), new(space.Field, 3), new(space.Field, 10), new(space.Field, 1.5f)];
        _fineOfMean = new float[space.Field.Width];
        space.BenchOf(0).Extender.Solve(ExtensionProblem.Sharpen(modes.Mean, _fineOfMean, FivePixels));
    }

    /// <summary>Leaves the corrections in the bench's first maps, and the clues in those that follow.</summary>
    public void Compute(int scene, Workspace.Bench maps)
    {
        var (field, observed) = (_space.Field, _space.Field.Observed[scene]);
        WriteSources(scene, maps);

        // The spare map holds the background less the field, so that its rest is the extension less the residual.
        maps.Extender.Solve(
            ExtensionProblem.Sharpen(maps[Whole], maps[Finest], OnePixel),
            ExtensionProblem.Sharpen(maps[Whole], maps[Fine], FivePixels),
            ExtensionProblem.Sharpen(maps[FineOfUsual], maps[FineOfUsual], FivePixels),
            ExtensionProblem.Sharpen(maps[Modes], maps[FinestOfModes], OnePixel),
            new(maps[Spare], maps[Loose], observed, 3, ExtensionProblem.Reach) { LeavesRest = true },
            new(maps[Spare], maps[Long], observed, ExtensionProblem.Tight, ExtensionProblem.Far) { LeavesRest = true },
            new(maps[Misfit], maps[Misfit], observed, 1, 10 * ExtensionProblem.Far),
            new(maps[Nearness], maps[Nearness], observed, ExtensionProblem.Tight, 15));
        foreach (var at in new Segments(0, field.Width))
        {
            TensorPrimitives.Abs(at.Of(maps[Loose]), at.Of(maps[Roughness]));
            TensorPrimitives.Abs(at.Of(maps[Fine]), at.Of(maps[Texture]));
        }

        maps.Extender.Solve(
        [
            .. Enumerable.Range(0, Extended).Select(term => ExtensionProblem.Extend(maps[term], observed) with { LeavesRest = true }),
            new(maps[Roughness], maps[Roughness], observed, 0.1f, 10 * ExtensionProblem.Far),
            ExtensionProblem.Smooth(maps[Texture], maps[Texture], 0.2f),
        ]);
        foreach (var at in new Segments(0, field.Width))
        {
            TensorPrimitives.Subtract(1, at.Of(maps[Nearness]), at.Of(maps[Remoteness]));
            for (var clue = Misfit; clue <= Remoteness; clue++)
            {
                var map = at.Of(maps[clue]);
                TensorPrimitives.Abs(map, map);
                TensorPrimitives.Add(map, clue == Support ? 0.05f : Tiny, map);
                TensorPrimitives.Log(map, map);
            }
        }

        // An empty scene has no misfit, which would pass for a perfect fit if it were not marked.
        foreach (var part in field.Parts)
        {
            part.Of(maps[Emptiness]).Fill(field.CountObserved(scene, part) == 0 ? 1 : 0);
        }
    }

    /// <summary>The maps that the corrections are made from, each less its mean, as the level of a scene is settled already.</summary>
    private void WriteSources(int scene, Workspace.Bench maps)
    {
        var (field, first) = (_space.Field, Math.Max(0, scene - Neighbours));
        float[][] around = [.. field.Values[first..Math.Min(field.Count, scene + Neighbours + 1)], _modes.Mean];
        var weights = Array.ConvertAll(_kernels, kernel => kernel.Weights(scene, first, around.Length - 1));
        var means = Array.ConvertAll(weights[..MeansOverTime.Length], AsMeanOfAnomalies);
        foreach (var at in new Segments(0, field.Width))
        {
            Span<float> values = at.Of(field.Values[scene]), background = at.Of(_space.Background[scene]), own = at.Of(maps[Own]);
            for (var mean = 0; mean < means.Length; mean++)
            {
                SceneProducts.Sum(means[mean], around, at.Start, at.Of(maps[MeansOverTime[mean]]), clear: true);
            }

            WriteSeen(weights[^1], first, at, maps);
            background.CopyTo(at.Of(maps[Whole]));
            values.CopyTo(at.Of(maps[Value]));
            at.Of(_fineOfMean).CopyTo(at.Of(maps[FineOfMean]));
            at.Of(maps[Nearness]).Fill(1);
            TensorPrimitives.Subtract(values, at.Of(_modes.Mean), own);
            TensorPrimitives.Multiply(own, (float)_modes.Leverages[scene], own);
            TensorPrimitives.Subtract(background, values, at.Of(maps[Spare]));
            TensorPrimitives.Abs(at.Of(maps[Spare]), at.Of(maps[Misfit]));
            SceneProducts.Sum(_modes.Amplitudes[scene], _modes.Loadings, at.Start, at.Of(maps[Modes]), clear: true);
        }

        foreach (var term in (ReadOnlySpan<int>)[Whole, Recent, FineOfUsual, Seasonal, Modes, Seen, Own])
        {
            _space.Centre(maps[term]);
        }
    }

    /// <summary>Scales weights to a damped mean, and adds a last one that takes the pixel means away.</summary>
    private static double[] AsMeanOfAnomalies(double[] weights)
    {
        var total = TensorPrimitives.Sum<double>(weights);
        double[] scaled = [.. weights, -total];
        TensorPrimitives.Divide<double>(scaled, 0.1 + total, scaled);
        return scaled;
    }

    /// <summary>What the neighbours' own observations, rather than their fills, add to their backgrounds.</summary>
    private void WriteSeen(double[] weights, int first, Segments.Stretch at, Workspace.Bench maps)
    {
        var field = _space.Field;
        Span<float> seen = at.Of(maps[Seen]), support = at.Of(maps[Support]), spare = at.Of(maps[Spare]);
        seen.Clear();
        support.Clear();
        for (var other = first; other < first + weights.Length; other++)
        {
            if (weights[other - first] > 0.02)
            {
                TensorPrimitives.Subtract(at.Of(field.Values[other]), at.Of(_space.Background[other]), spare);
                Masked.AddObserved(spare, 0, (float)weights[other - first], field.Observed[other], at.Start, maps[Seen], maps[Support]);
            }
        }

        TensorPrimitives.Add(support, 0.3f, spare);
        TensorPrimitives.Divide(seen, spare, seen);
    }
}
