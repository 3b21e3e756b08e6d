using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Blending;

/// <summary>
/// Writes every <see cref="BlendTerm"/> and <see cref="ErrorPredictor"/> of a scene, from the state that the last round left.
/// The scales here only have to span the range that matters, as the weights choose among them. They are judgements.
/// </summary>
internal sealed class BlendTermWriter
{
    /// <summary>How many scenes on each side the means over time take in: twice the longest time scale.</summary>
    public const int Neighbours = 20;

    /// <summary>The τ of the three means over time and of the neighbours' residuals, in median time steps.</summary>
    private const float ShortTime = 0.7f, MediumTime = 3, LongTime = 10, ResidualTime = 1.5f;

    /// <summary>Added to the sums of the weights in time, which draws a mean towards zero where neighbours are few.</summary>
    private const double MeanDamping = 0.1;
    private const float ResidualDamping = 0.3f;

    /// <summary>A neighbour that weighs less is not worth reading.</summary>
    private const double NegligibleWeight = 0.02;

    /// <summary>Weights w that smooth over about 1/√w pixels.</summary>
    private const float OnePixel = 1, TwoPixels = 0.2f, ThreePixels = 0.1f, FivePixels = 0.05f;

    /// <summary>The weight with which the loose extension follows the observations.</summary>
    private const float Loose = 3;

    /// <summary>The distance in pixels over which nearness fades.</summary>
    private const float NearnessLength = 15;

    /// <summary>Added before the logarithm, to keep it finite: to sizes in packed units, and to the sum of the weights in time.</summary>
    private const float SmallestSize = 1e-3f, SmallestSupport = 0.05f;

    private static readonly BlendTerm[] ExtensionTerms = [BlendTerm.LooseExtension, BlendTerm.FarExtension];

    /// <summary>The terms that are a map less its own extension.</summary>
    private static readonly BlendTerm[] MapTerms = [.. BlendMaps.AllTerms.Except(ExtensionTerms)];

    /// <summary>These lose their mean over the scene, as the rounds have settled the scene's level.</summary>
    private static readonly BlendTerm[] CentredTerms =
    [
        BlendTerm.Background, BlendTerm.ShortTimeMean, BlendTerm.MediumTimeMeanFine, BlendTerm.LongTimeMean,
        BlendTerm.Modes, BlendTerm.NeighbourResiduals, BlendTerm.OwnShare,
    ];

    private readonly Workspace _space;
    private readonly LowRank _modes;
    private readonly (BlendTerm Term, TimeKernel Kernel)[] _timeMeans;
    private readonly TimeKernel _residualKernel;
    private readonly float[] _pixelMeanFine;

    public BlendTermWriter(Workspace space, LowRank modes)
    {
        _space = space;
        _modes = modes;
        _timeMeans =
        [
            (BlendTerm.ShortTimeMean, new(space.Field, ShortTime)),
            (BlendTerm.MediumTimeMeanFine, new(space.Field, MediumTime)),
            (BlendTerm.LongTimeMean, new(space.Field, LongTime)),
        ];
        _residualKernel = new(space.Field, ResidualTime);
        _pixelMeanFine = new float[space.Field.Width];
        space.ExtenderOf(worker: 0).Solve(ExtensionProblem.HighPass(modes.Mean, _pixelMeanFine, FivePixels));
    }

    private PackedField Field => _space.Field;

    /// <summary>The solver takes eight problems for the price of one, so terms and predictors are solved together.</summary>
    public void Write(int scene, BlendMaps maps)
    {
        WriteMaps(scene, maps);
        SolveFromResults(scene, maps, [.. MapTerms.Select(term => maps[term])]);
        FinishPredictors(scene, maps);
    }

    /// <summary>
    /// Writes the predictors, and the weighted sum of the terms to the spare map. An extension is linear, so the maps are summed first,
    /// and only their sum is extended.
    /// </summary>
    public void WriteCorrection(int scene, BlendMaps maps, IReadOnlyList<Blend> blends)
    {
        WriteMaps(scene, maps);
        Array.Clear(maps.Spare);
        AddTerms(MapTerms);
        SolveFromResults(scene, maps, [maps.Spare]);
        AddTerms(ExtensionTerms);
        FinishPredictors(scene, maps);

        void AddTerms(BlendTerm[] terms)
        {
            foreach (var (part, blend) in Field.Parts.Zip(blends))
            {
                blend.AddTerms(terms, maps, part, maps.Spare);
            }
        }
    }

    /// <summary>Scales weights to a damped mean, and adds a last one that takes the pixel means away.</summary>
    private static double[] AsMeanOfAnomalies(double[] weights)
    {
        var total = TensorPrimitives.Sum<double>(weights);
        double[] scaled = [.. weights, -total];
        TensorPrimitives.Divide<double>(scaled, MeanDamping + total, scaled);
        return scaled;
    }

    private static void TakeLogOfSize(Span<float> values, float smallest)
    {
        TensorPrimitives.Abs(values, values);
        TensorPrimitives.Add(values, smallest, values);
        TensorPrimitives.Log(values, values);
    }

    private (int First, int Count) ScenesAround(int scene)
    {
        var first = Math.Max(0, scene - Neighbours);
        return (first, Math.Min(Field.Count, scene + Neighbours + 1) - first);
    }

    /// <summary>Everything up to the extension of the maps.</summary>
    private void WriteMaps(int scene, BlendMaps maps)
    {
        WriteSources(scene, maps);
        WriteTimeMeans(scene, maps);
        WriteNeighbourResiduals(scene, maps);
        foreach (var term in CentredTerms)
        {
            Centre(maps[term]);
        }

        SolveFromSources(scene, maps);
    }

    /// <summary>The maps that come from the scene itself. The spare one gets the background less the field.</summary>
    private void WriteSources(int scene, BlendMaps maps)
    {
        foreach (var at in new Segments(0, Field.Width))
        {
            var values = at.Of(Field.Values[scene]);
            var background = at.Of(_space.Background[scene]);
            background.CopyTo(at.Of(maps[BlendTerm.Background]));
            at.Of(_pixelMeanFine).CopyTo(at.Of(maps[BlendTerm.PixelMeanFine]));
            SceneProducts.Sum(_modes.Amplitudes[scene], _modes.Loadings, at.Start, at.Of(maps[BlendTerm.Modes]), clear: true);

            var ownShare = at.Of(maps[BlendTerm.OwnShare]);
            TensorPrimitives.Subtract(values, at.Of(_modes.Mean), ownShare);
            TensorPrimitives.Multiply(ownShare, (float)_modes.Leverages[scene], ownShare);

            TensorPrimitives.Subtract(background, values, at.Of(maps.Spare));
            TensorPrimitives.Abs(at.Of(maps.Spare), at.Of(maps[ErrorPredictor.Misfit]));
            values.CopyTo(at.Of(maps[ErrorPredictor.Value]));
            at.Of(maps[ErrorPredictor.Nearness]).Fill(1);
        }
    }

    private void WriteTimeMeans(int scene, BlendMaps maps)
    {
        var (first, count) = ScenesAround(scene);
        float[][] scenesAndMean = [.. Field.Values.AsSpan(first, count), _modes.Mean];
        var weights = Array.ConvertAll(_timeMeans, mean => AsMeanOfAnomalies(mean.Kernel.Weights(scene, first, count)));
        foreach (var at in new Segments(0, Field.Width))
        {
            for (var mean = 0; mean < _timeMeans.Length; mean++)
            {
                SceneProducts.Sum(weights[mean], scenesAndMean, at.Start, at.Of(maps[_timeMeans[mean].Term]), clear: true);
            }
        }
    }

    /// <summary>The weighted mean of the residuals that the neighbours observe at each pixel, and the sum of their weights.</summary>
    private void WriteNeighbourResiduals(int scene, BlendMaps maps)
    {
        var (first, count) = ScenesAround(scene);
        var weights = _residualKernel.Weights(scene, first, count);
        var sums = maps[BlendTerm.NeighbourResiduals];
        var support = maps[ErrorPredictor.SupportInTime];
        Span<float> buffer = stackalloc float[Segments.Longest];
        foreach (var at in new Segments(0, Field.Width))
        {
            var scratch = buffer[..at.Length];
            at.Of(sums).Clear();
            at.Of(support).Clear();
            for (var other = first; other < first + count; other++)
            {
                if (weights[other - first] > NegligibleWeight)
                {
                    TensorPrimitives.Subtract(at.Of(Field.Values[other]), at.Of(_space.Background[other]), scratch);
                    Masked.AddObserved(scratch, shift: 0, (float)weights[other - first], Field.Observed[other], at.Start, sums, support);
                }
            }

            TensorPrimitives.Add(at.Of(support), ResidualDamping, scratch);
            TensorPrimitives.Divide(at.Of(sums), scratch, at.Of(sums));
        }
    }

    /// <summary>Subtracts each variable's own mean from a packed map.</summary>
    private void Centre(float[] map)
    {
        foreach (var part in Field.Parts)
        {
            var mean = TensorPrimitives.Average<float>(map.AsSpan(part.Start, part.Count));
            foreach (var at in part.Segments)
            {
                TensorPrimitives.Subtract(at.Of(map), mean, at.Of(map));
            }

            part.Of(map)[part.Count..].Clear();
        }
    }

    private void SolveFromSources(int scene, BlendMaps maps)
    {
        var observed = Field.Observed[scene];

        // The spare map is -r at the observations, where r is the residual, and -G in the gaps. Taking away its own extension by
        // another rule leaves, in the gaps, that rule's G less the present one.
        ExtensionProblem OtherExtension(BlendTerm into, float weight, float length) =>
            new(maps.Spare, maps[into], observed, weight, length) { LeavesRemainder = true };

        ExtensionProblem IntoGaps(ErrorPredictor predictor, float weight, float length) =>
            new(maps[predictor], maps[predictor], observed, weight, length);

        maps.Extender.Solve(
            ExtensionProblem.HighPass(maps[BlendTerm.Background], maps[BlendTerm.BackgroundFinest], OnePixel),
            ExtensionProblem.HighPass(maps[BlendTerm.Background], maps[BlendTerm.BackgroundFine], FivePixels),
            ExtensionProblem.HighPass(maps[BlendTerm.MediumTimeMeanFine], maps[BlendTerm.MediumTimeMeanFine], FivePixels),
            ExtensionProblem.HighPass(maps[BlendTerm.Modes], maps[BlendTerm.ModesFinest], OnePixel),
            OtherExtension(BlendTerm.LooseExtension, Loose, ExtensionProblem.UsualLength),
            OtherExtension(BlendTerm.FarExtension, ExtensionProblem.TightWeight, ExtensionProblem.FarLength),
            IntoGaps(ErrorPredictor.Misfit, OnePixel, ExtensionProblem.EndlessLength),
            IntoGaps(ErrorPredictor.Nearness, ExtensionProblem.TightWeight, NearnessLength));
    }

    private void SolveFromResults(int scene, BlendMaps maps, float[][] toExtend)
    {
        var observed = Field.Observed[scene];
        var roughness = maps[ErrorPredictor.Roughness];
        var texture = maps[ErrorPredictor.Texture];
        foreach (var at in new Segments(0, Field.Width))
        {
            // At an observation, the loose extension's term is the part of the residual that its neighbours do not share.
            TensorPrimitives.Abs(at.Of(maps[BlendTerm.LooseExtension]), at.Of(roughness));
            TensorPrimitives.Abs(at.Of(maps[BlendTerm.BackgroundFine]), at.Of(texture));
        }

        maps.Extender.Solve(
        [
            .. toExtend.Select(map => ExtensionProblem.Extend(map, observed) with { LeavesRemainder = true }),
            new(roughness, roughness, observed, ThreePixels, ExtensionProblem.EndlessLength),
            ExtensionProblem.LowPass(texture, texture, TwoPixels),
        ]);
    }

    private void FinishPredictors(int scene, BlendMaps maps)
    {
        foreach (var at in new Segments(0, Field.Width))
        {
            TensorPrimitives.Subtract(1, at.Of(maps[ErrorPredictor.Nearness]), at.Of(maps[ErrorPredictor.Remoteness]));
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Remoteness]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Misfit]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Roughness]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Texture]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.SupportInTime]), SmallestSupport);
        }

        foreach (var part in Field.Parts)
        {
            part.Of(maps[ErrorPredictor.EmptyScene]).Fill(Field.CountObserved(scene, part) == 0 ? 1 : 0);
        }
    }
}
