using System.Numerics.Tensors;
using Dineof.Filling.Packing;

namespace Dineof.Errors;

/// <summary>What the size of a fill's error is predicted from, as packed maps of one scene. Spreads are logs, relative to μ.</summary>
internal sealed class ErrorFeatures(int width)
{
    /// <summary>The OI error plus the variance that the modes miss at the pixel: the error before calibration.</summary>
    public const int Formula = 0;

    /// <summary>The first so many features need nothing but the scene and the modes, and so also serve a projection.</summary>
    public const int OfOneScene = 4;

    public const int Count = 6;

    private const int Distance = 1, DistanceSquared = 2, SceneSpread = 3, PixelSpread = 4, Doubt = 5;

    public float[][] Maps { get; } = [.. Enumerable.Range(0, Count).Select(_ => new float[width])];

    /// <param name="view">The scene.</param>
    /// <param name="doubt">The method's own guess at the log of its error, if it has one.</param>
    public void Compute(SceneView view, float[]? doubt)
    {
        foreach (var (index, part) in view.Field.Parts.Index())
        {
            var noise = (float)view.Residuals.Noise[index];
            var pixelVariance = part.Of(view.Residuals.PixelVariance);
            TensorPrimitives.Add(part.Of(view.OiVariance), pixelVariance, Of(part, Formula));
            LogSpread(Of(part, Formula), noise, Of(part, Formula));
            LogSpread(pixelVariance, noise, Of(part, PixelSpread));
            TensorPrimitives.Add(part.Of(view.Distance), 1, Of(part, Distance));
            TensorPrimitives.Log(Of(part, Distance), Of(part, Distance));
            TensorPrimitives.Multiply(Of(part, Distance), Of(part, Distance), Of(part, DistanceSquared));
            Of(part, SceneSpread).Fill((float)Math.Log(view.SceneVariance[index] / noise) / 2);
            if (doubt is not null)
            {
                TensorPrimitives.Subtract(part.Of(doubt), MathF.Log(noise) / 2, Of(part, Doubt));
            }
        }
    }

    /// <summary>Sets the last feature of a sampled row, for a method that only knows it later.</summary>
    public static void SetDoubt(float[] row, float doubt, double noise) => row[Doubt] = doubt - (float)(Math.Log(noise) / 2);

    private Span<float> Of(FieldPart part, int feature) => part.Of(Maps[feature]);

    private static void LogSpread(ReadOnlySpan<float> variance, float noise, Span<float> into)
    {
        TensorPrimitives.Multiply(variance, 1 / noise, into);
        TensorPrimitives.Log(into, into);
        TensorPrimitives.Multiply(into, 0.5f, into);
    }
}
