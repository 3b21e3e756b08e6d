using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Correction;

/// <summary>
/// Writes every <see cref="CorrectionTerm"/> and <see cref="ErrorPredictor"/> of a scene, from the state that the last round left
/// and the maps that a <see cref="NeighbourMaps"/> has written.
/// The scales here only have to span the range that matters, as the weights choose among them. They are judgements.
/// </summary>
internal sealed class TermWriter(PackedField field, Prediction prediction)
{
    /// <summary>Weights w that smooth over about 1/√w pixels.</summary>
    private const float OnePixel = 1, TwoPixels = 0.2f, ThreePixels = 0.1f, FivePixels = 0.05f;

    /// <summary>The weight with which the loose extension follows the observations.</summary>
    private const float Loose = 3;

    /// <summary>The distance in pixels over which nearness fades.</summary>
    private const float NearnessLength = 15;

    /// <summary>Added before the logarithm, to keep it finite: to sizes in packed units, and to the sum of the weights in time.</summary>
    private const float SmallestSize = 1e-3f, SmallestSupport = 0.05f;

    private static readonly CorrectionTerm[] ExtensionTerms = [CorrectionTerm.LooseExtension, CorrectionTerm.FarExtension];

    /// <summary>The terms that are a map less its own extension.</summary>
    private static readonly CorrectionTerm[] MapTerms = [.. CorrectionMaps.AllTerms.Except(ExtensionTerms)];

    /// <summary>These lose their mean over the scene, as the rounds have settled the scene's level.</summary>
    private static readonly CorrectionTerm[] CentredTerms =
    [
        CorrectionTerm.Prediction, CorrectionTerm.ShortTimeMean, CorrectionTerm.MediumTimeMeanFine, CorrectionTerm.LongTimeMean,
        CorrectionTerm.Modes, CorrectionTerm.OwnShare,
    ];

    /// <summary>The solver takes eight problems for the price of one, so terms and predictors are solved together.</summary>
    public void Write(int scene, CorrectionMaps maps)
    {
        WriteMaps(scene, maps);
        SolveFromResults(scene, maps, [.. MapTerms.Select(term => maps[term])]);
        FinishPredictors(scene, maps);
    }

    /// <summary>
    /// Writes the weighted sum of the terms to the spare map. An extension is linear, so the maps are summed first, and only their sum
    /// is extended. The predictors still need <see cref="FinishPredictors"/>.
    /// </summary>
    public void WriteCorrection(int scene, CorrectionMaps maps, IReadOnlyList<CorrectionModel> corrections)
    {
        WriteMaps(scene, maps);
        Array.Clear(maps.Spare);
        AddTerms(MapTerms);
        SolveFromResults(scene, maps, [maps.Spare]);
        AddTerms(ExtensionTerms);

        void AddTerms(CorrectionTerm[] terms)
        {
            foreach (var (part, correction) in field.Parts.Zip(corrections))
            {
                correction.AddTerms(terms, maps, part, maps.Spare);
            }
        }
    }

    public void FinishPredictors(int scene, CorrectionMaps maps)
    {
        foreach (var at in new Segments(0, field.Width))
        {
            TensorPrimitives.Subtract(1, at.Of(maps[ErrorPredictor.Nearness]), at.Of(maps[ErrorPredictor.Remoteness]));
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Remoteness]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Misfit]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Roughness]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.Texture]), SmallestSize);
            TakeLogOfSize(at.Of(maps[ErrorPredictor.SupportInTime]), SmallestSupport);
        }

        foreach (var part in field.Parts)
        {
            part.Of(maps[ErrorPredictor.EmptyScene]).Fill(field.CountObserved(scene, part) == 0 ? 1 : 0);
        }
    }

    private static void TakeLogOfSize(Span<float> values, float smallest)
    {
        TensorPrimitives.Abs(values, values);
        TensorPrimitives.Add(values, smallest, values);
        TensorPrimitives.Log(values, values);
    }

    /// <summary>Everything up to the extension of the maps.</summary>
    private void WriteMaps(int scene, CorrectionMaps maps)
    {
        WriteSources(scene, maps);
        foreach (var term in CentredTerms)
        {
            Centre(maps[term]);
        }

        SolveFromSources(scene, maps);
    }

    /// <summary>The maps that come from the scene itself. The spare one gets the prediction less the field.</summary>
    private void WriteSources(int scene, CorrectionMaps maps)
    {
        foreach (var at in new Segments(0, field.Width))
        {
            var values = at.Of(field.Values[scene]);
            var predicted = at.Of(prediction.Scenes[scene]);
            predicted.CopyTo(at.Of(maps[CorrectionTerm.Prediction]));

            var ownShare = at.Of(maps[CorrectionTerm.OwnShare]);
            TensorPrimitives.Subtract(values, at.Of(prediction.Modes.Mean), ownShare);
            TensorPrimitives.Multiply(ownShare, (float)prediction.Modes.Leverages[scene], ownShare);

            TensorPrimitives.Subtract(predicted, values, at.Of(maps.Spare));
            TensorPrimitives.Abs(at.Of(maps.Spare), at.Of(maps[ErrorPredictor.Misfit]));
            values.CopyTo(at.Of(maps[ErrorPredictor.Value]));
            at.Of(maps[ErrorPredictor.Nearness]).Fill(1);
        }
    }

    /// <summary>Subtracts each variable's own mean from a packed map.</summary>
    private void Centre(float[] map)
    {
        foreach (var part in field.Parts)
        {
            var mean = TensorPrimitives.Average<float>(map.AsSpan(part.Start, part.Count));
            foreach (var at in part.Segments)
            {
                TensorPrimitives.Subtract(at.Of(map), mean, at.Of(map));
            }

            part.Of(map)[part.Count..].Clear();
        }
    }

    private void SolveFromSources(int scene, CorrectionMaps maps)
    {
        var observed = field.Observed[scene];

        // The spare map holds the prediction less the field. That is -r at the observations, with r the residual, and -G in the gaps.
        // Extending it with other settings gives -G', so in the gaps the remainder is -G + G': what the other settings would add.
        ExtensionProblem OtherExtension(CorrectionTerm into, float weight, float length) =>
            new(maps.Spare, maps[into], observed, weight, length) { LeavesRemainder = true };

        ExtensionProblem IntoGaps(ErrorPredictor predictor, float weight, float length) =>
            new(maps[predictor], maps[predictor], observed, weight, length);

        maps.Extender.Solve(
            ExtensionProblem.HighPass(maps[CorrectionTerm.Prediction], maps[CorrectionTerm.PredictionFinest], OnePixel),
            ExtensionProblem.HighPass(maps[CorrectionTerm.Prediction], maps[CorrectionTerm.PredictionFine], FivePixels),
            ExtensionProblem.HighPass(maps[CorrectionTerm.MediumTimeMeanFine], maps[CorrectionTerm.MediumTimeMeanFine], FivePixels),
            OtherExtension(CorrectionTerm.LooseExtension, Loose, ExtensionProblem.UsualLength),
            OtherExtension(CorrectionTerm.FarExtension, ExtensionProblem.TightWeight, ExtensionProblem.FarLength),
            IntoGaps(ErrorPredictor.Misfit, OnePixel, ExtensionProblem.EndlessLength),
            IntoGaps(ErrorPredictor.Nearness, ExtensionProblem.TightWeight, NearnessLength));
    }

    private void SolveFromResults(int scene, CorrectionMaps maps, float[][] toExtend)
    {
        var observed = field.Observed[scene];
        var roughness = maps[ErrorPredictor.Roughness];
        var texture = maps[ErrorPredictor.Texture];
        foreach (var at in new Segments(0, field.Width))
        {
            // At an observation, the loose extension's term is the part of the residual that its neighbours do not share.
            TensorPrimitives.Abs(at.Of(maps[CorrectionTerm.LooseExtension]), at.Of(roughness));
            TensorPrimitives.Abs(at.Of(maps[CorrectionTerm.PredictionFine]), at.Of(texture));
        }

        maps.Extender.Solve(
        [
            .. toExtend.Select(map => ExtensionProblem.Extend(map, observed) with { LeavesRemainder = true }),
            new(roughness, roughness, observed, ThreePixels, ExtensionProblem.EndlessLength),
            ExtensionProblem.LowPass(texture, texture, TwoPixels),
        ]);
    }
}
