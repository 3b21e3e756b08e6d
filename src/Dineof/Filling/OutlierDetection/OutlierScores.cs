using System.Numerics.Tensors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>The outlier score of each observation, and which of them lie above the threshold.</summary>
internal sealed class OutlierScores(PackedField field, double threshold, Workers workers)
{
    /// <summary>Scores are kept to a 32nd, up to about 1000.</summary>
    private readonly ShortMaps _maps = new(field.Count, field.Width, centre: 0, step: 1f / 32, workers);

    /// <summary>For each scene, the pixels that have a score.</summary>
    public uint[][] Scored { get; } = field.NewMasks();

    /// <summary>For each scene, those that score above the threshold.</summary>
    public uint[][] Outliers { get; } = field.NewMasks();

    /// <summary>Takes the scores of some of a variable's pixels in one scene from a packed map, which that uses up.</summary>
    public void Write(int scene, FieldPart part, float[] scores, uint[] scored)
    {
        TensorPrimitives.BitwiseOr<uint>(part.Of(scored), part.Of(Scored[scene]), part.Of(Scored[scene]));
        Span<float> earlier = stackalloc float[Segments.Longest];
        foreach (var at in part.Segments)
        {
            _maps.Read(scene, at.Start, earlier[..at.Length]);
            Masked.FillGaps(at.Of(scores), earlier, scored, at.Start);
            _maps.Write(scene, at.Start, at.Of(scores));

            // The flags follow from the scores as they are kept, so that users find the same ones.
            _maps.Read(scene, at.Start, at.Of(scores));
            Masked.MarkAbove(at.Of(scores), (float)threshold, Scored[scene], at.Start, Outliers[scene]);
        }
    }

    /// <summary>A segment's scores, with NaN where a pixel has none.</summary>
    public void Read(int scene, Segments.Segment at, Span<float> into)
    {
        Span<float> unscored = stackalloc float[at.Length];
        unscored.Fill(float.NaN);
        _maps.Read(scene, at.Start, into[..at.Length]);
        Masked.FillGaps(into[..at.Length], unscored, Scored[scene], at.Start);
    }
}
