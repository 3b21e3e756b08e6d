using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>A packed map of each <see cref="ErrorFeature"/>, for one scene at a time.</summary>
internal sealed class ErrorFeatures(int width)
{
    private readonly float[][] _maps = [.. All.Select(_ => new float[width])];

    /// <summary>What the map of <see cref="ErrorFeature.PixelResidual"/> was made from. That map is the same in every scene.</summary>
    private Residuals? _residuals;

    public static ErrorFeature[] All { get; } = Enum.GetValues<ErrorFeature>();

    /// <summary>Those that need nothing but the scene and the modes, and so also serve a projection on saved modes.</summary>
    public static ErrorFeature[] OfOneScene { get; } =
        [ErrorFeature.Formula, ErrorFeature.Distance, ErrorFeature.DistanceSquared, ErrorFeature.SceneResidual];

    public float[] this[ErrorFeature feature] => _maps[(int)feature];

    /// <param name="view">The scene.</param>
    /// <param name="methodEstimate">The method's own estimate of the log of its error in the gaps, if it has one.</param>
    public void Compute(SceneView view, Excerpt? methodEstimate)
    {
        if (!ReferenceEquals(_residuals, view.Residuals))
        {
            _residuals = view.Residuals;
            LogOfRoot(_residuals.PixelVariance, this[ErrorFeature.PixelResidual]);
        }

        foreach (var (index, part) in view.Field.Parts.Index())
        {
            foreach (var at in part.Segments)
            {
                var pixelVariance = at.Of(view.Residuals.PixelVariance);
                var formula = at.Of(this[ErrorFeature.Formula]);
                TensorPrimitives.Add(at.Of(view.OiVariance), pixelVariance, formula);
                LogOfRoot(formula, formula);

                var distance = at.Of(this[ErrorFeature.Distance]);
                TensorPrimitives.Add(at.Of(view.Distance), 1, distance);
                TensorPrimitives.Log(distance, distance);
                TensorPrimitives.Multiply(distance, distance, at.Of(this[ErrorFeature.DistanceSquared]));
            }

            part.Of(this[ErrorFeature.SceneResidual]).Fill((float)Math.Log(view.SceneVariance[index]) / 2);
        }

        methodEstimate?.CopyTo(this[ErrorFeature.MethodEstimate]);
    }

    private static void LogOfRoot(ReadOnlySpan<float> variance, Span<float> into)
    {
        TensorPrimitives.Log(variance, into);
        TensorPrimitives.Multiply(into, 0.5f, into);
    }
}
