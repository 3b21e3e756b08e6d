using System.Numerics.Tensors;

namespace Dineof.Filling.Errors;

/// <summary>What the size of a fill's error is predicted from, as packed maps of one scene. Spreads are logs of packed units.</summary>
internal sealed class ErrorFeatures(int width)
{
    /// <summary>The OI error plus the variance that the modes miss at the pixel: the error before calibration.</summary>
    public const int Formula = 0;

    /// <summary>The first so many features need nothing but the scene and the modes, and so also serve a projection.</summary>
    public const int OfOneScene = 4;

    /// <summary>The method's own guess; 0 for a method that has none.</summary>
    public const int Doubt = 5;

    public const int Count = 6;

    private const int Distance = 1, DistanceSquared = 2, SceneSpread = 3, PixelSpread = 4;

    public float[][] Maps { get; } = [.. Enumerable.Range(0, Count).Select(_ => new float[width])];

    /// <param name="view">The scene.</param>
    /// <param name="doubt">The method's own guess at the log of its error, if it has one.</param>
    public void Compute(SceneView view, float[]? doubt)
    {
        foreach (var (index, part) in view.Field.Parts.Index())
        {
            foreach (var at in part.Segments)
            {
                Span<float> pixelVariance = at.Of(view.Residuals.PixelVariance);
                Span<float> formula = at.Of(Maps[Formula]), distance = at.Of(Maps[Distance]);
                TensorPrimitives.Add(at.Of(view.OiVariance), pixelVariance, formula);
                LogSpread(formula, formula);
                LogSpread(pixelVariance, at.Of(Maps[PixelSpread]));
                TensorPrimitives.Add(at.Of(view.Distance), 1, distance);
                TensorPrimitives.Log(distance, distance);
                TensorPrimitives.Multiply(distance, distance, at.Of(Maps[DistanceSquared]));
            }

            part.Of(Maps[SceneSpread]).Fill((float)Math.Log(view.SceneVariance[index]) / 2);
        }

        doubt?.CopyTo(Maps[Doubt], 0);
    }

    private static void LogSpread(ReadOnlySpan<float> variance, Span<float> into)
    {
        TensorPrimitives.Log(variance, into);
        TensorPrimitives.Multiply(into, 0.5f, into);
    }
}
