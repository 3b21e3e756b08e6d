using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale;

/// <summary>
/// For one scene, the corrections that a <see cref="Blend"/> weighs, and the clues to the size of its error. Most corrections are a
/// map less its own extension from the observed pixels. Adding one is the same as adding that map to the background, and it is zero
/// where the scene is observed, so no weights can make a seam.
/// </summary>
internal sealed class BlendTerms
{
    public const int Corrections = 13;
    public const int Clues = 8;

    /// <summary>The first map of a bench that holds no result.</summary>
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

    private readonly Workspace _space;
    private readonly LowRank _modes;
    private readonly TimeKernel[] _kernels;
    private readonly float[] _fineOfMean;

    public BlendTerms(Workspace space, LowRank modes)
    {
        (_space, _modes) = (space, modes);
        _kernels = [new(space.Field, 0.7f), new(space.Field, 3), new(space.Field, 10), new(space.Field, 1.5f)];
        _fineOfMean = new float[space.Field.Width];
        space.BenchOf(0).Extender.Solve(Spreading.Smooth(modes.Mean, _fineOfMean, FivePixels));
        TensorPrimitives.Subtract(modes.Mean, _fineOfMean, _fineOfMean);
    }

    /// <summary>Leaves the corrections in the bench's first maps, and the clues in those that follow.</summary>
    public void Compute(int scene, Workspace.Bench maps)
    {
        var (values, background, observed) = (_space.Field.Values[scene], _space.Background[scene], _space.Field.Observed[scene]);
        WriteSources(scene, maps);

        var residual = maps[Spare];
        TensorPrimitives.Subtract(values, background, residual);
        TensorPrimitives.Abs<float>(residual, maps[Misfit]);
        maps[Nearness].AsSpan().Fill(1);
        values.CopyTo(maps[Value], 0);
        maps.Extender.Solve(
            Spreading.Smooth(maps[Whole], maps[Finest], OnePixel),
            Spreading.Smooth(maps[Whole], maps[Fine], FivePixels),
            Spreading.Smooth(maps[FineOfUsual], maps[Spare + 1], FivePixels),
            Spreading.Smooth(maps[Modes], maps[FinestOfModes], OnePixel),
            new(residual, maps[Loose], observed, 3, Spreading.Reach),
            new(residual, maps[Long], observed, Spreading.Tight, Spreading.Far),
            new(maps[Misfit], maps[Misfit], observed, 1, 10 * Spreading.Far),
            new(maps[Nearness], maps[Nearness], observed, Spreading.Tight, 15));
        TensorPrimitives.Subtract(maps[Whole], maps[Finest], maps[Finest]);
        TensorPrimitives.Subtract(maps[Whole], maps[Fine], maps[Fine]);
        TensorPrimitives.Subtract(maps[FineOfUsual], maps[Spare + 1], maps[FineOfUsual]);
        TensorPrimitives.Subtract(maps[Modes], maps[FinestOfModes], maps[FinestOfModes]);
        TensorPrimitives.Subtract(maps[Loose], residual, maps[Loose]);
        TensorPrimitives.Subtract(maps[Long], residual, maps[Long]);
        TensorPrimitives.Abs<float>(maps[Loose], maps[Roughness]);
        TensorPrimitives.Abs<float>(maps[Fine], maps[Texture]);

        Spreading[] problems =
        [
            .. Enumerable.Range(0, Extended).Select(term => Spreading.Extend(maps[term], observed) with { Output = maps[Spare + term] }),
            new(maps[Roughness], maps[Roughness], observed, 0.1f, 10 * Spreading.Far),
            Spreading.Smooth(maps[Texture], maps[Texture], 0.2f),
        ];
        maps.Extender.Solve(problems);
        for (var term = 0; term < Extended; term++)
        {
            TensorPrimitives.Subtract(maps[term], maps[Spare + term], maps[term]);
        }

        TensorPrimitives.Subtract(1, maps[Nearness], maps[Remoteness]);
        for (var clue = Misfit; clue <= Remoteness; clue++)
        {
            TensorPrimitives.Abs<float>(maps[clue], maps[clue]);
            TensorPrimitives.Add(maps[clue], clue == Support ? 0.05f : Tiny, maps[clue]);
            TensorPrimitives.Log<float>(maps[clue], maps[clue]);
        }

        // An empty scene has no misfit, which would pass for a perfect fit if it were not marked.
        foreach (var part in _space.Field.Parts)
        {
            part.Of(maps[Emptiness]).Fill(_space.Field.CountObserved(scene, part) == 0 ? 1 : 0);
        }
    }

    /// <summary>The maps that the corrections are made from, each less its mean, as the level of a scene is settled already.</summary>
    private void WriteSources(int scene, Workspace.Bench maps)
    {
        var field = _space.Field;
        _space.Background[scene].CopyTo(maps[Whole], 0);
        _fineOfMean.CopyTo(maps[FineOfMean], 0);
        TensorPrimitives.Subtract(field.Values[scene], _modes.Mean, maps[Own]);
        TensorPrimitives.Multiply(maps[Own], (float)_modes.Leverages[scene], maps[Own]);
        SceneProducts.Sum(_modes.Amplitudes[scene], _modes.Loadings, 0, maps[Modes], clear: true);
        WriteMeansOverTime(scene, maps);
        foreach (var term in (ReadOnlySpan<int>)[Whole, Recent, FineOfUsual, Seasonal, Modes, Seen, Own])
        {
            _space.Centre(maps[term]);
        }
    }

    private void WriteMeansOverTime(int scene, Workspace.Bench maps)
    {
        var (field, first) = (_space.Field, Math.Max(0, scene - Neighbours));
        var scenes = field.Values[first..Math.Min(field.Count, scene + Neighbours + 1)];
        var weights = new double[scenes.Length + 1];
        foreach (var (kernel, term) in _kernels.Zip([Recent, FineOfUsual, Seasonal]))
        {
            // The last weight takes the pixel means away.
            kernel.Weights(scene, first, weights.AsSpan(..^1));
            weights[^1] = -weights[..^1].Sum();
            TensorPrimitives.Divide<double>(weights, 0.1 - weights[^1], weights);
            SceneProducts.Sum(weights, [.. scenes, _modes.Mean], 0, maps[term], clear: true);
        }

        // What the neighbours' own observations, rather than their fills, add to their backgrounds.
        _kernels[^1].Weights(scene, first, weights.AsSpan(..^1));
        Array.Clear(maps[Seen]);
        Array.Clear(maps[Support]);
        for (var other = first; other < first + scenes.Length; other++)
        {
            if (weights[other - first] > 0.02)
            {
                TensorPrimitives.Subtract(field.Values[other], _space.Background[other], maps[Spare]);
                Masked.AddObserved(maps[Spare], 0, (float)weights[other - first], field.Observed[other], 0, maps[Seen], maps[Support]);
            }
        }

        TensorPrimitives.Add(maps[Support], 0.3f, maps[Spare]);
        TensorPrimitives.Divide(maps[Seen], maps[Spare], maps[Seen]);
    }
}
