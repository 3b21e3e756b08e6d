using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>How large the residual, the observations less the modes, is: in each variable, and at each pixel.</summary>
/// <param name="Noise">Each variable's mean squared residual, μ².</param>
/// <param name="PixelVariance">Each packed pixel's, shrunk towards μ² where it has few observations.</param>
/// <param name="PixelCounts">How many of the fitted scenes observe each packed pixel.</param>
internal sealed record Residuals(double[] Noise, float[] PixelVariance, float[] PixelCounts)
{
    /// <summary>The least variance, in packed units: a perfect fit would leave the OI formula singular.</summary>
    public const float Floor = 1e-8f;

    /// <summary>μ² counts as this many observations of each pixel. A judgement.</summary>
    private const float PriorCount = 2;

    public static Residuals Measure(FillContext context, PackedModes modes)
    {
        var field = context.Field;
        var squares = new float[field.Width];
        var counts = new float[field.Width];
        var amplitudes = context.Fitted.Select(modes.Amplitudes).ToArray();
        var segments = new Segments(0, field.Width);
        context.Workers.For(segments.Count, () => new float[Segments.Longest], (index, buffer) =>
        {
            var (start, length) = segments[index];
            var residual = buffer.AsSpan(0, length);
            foreach (var (scene, weights) in context.Fitted.Zip(amplitudes))
            {
                modes.Rebuild(weights, start, residual);
                TensorPrimitives.Subtract(field.Values[scene].AsSpan(start, residual.Length), residual, residual);
                TensorPrimitives.Multiply(residual, residual, residual);
                Masked.AddObserved(residual, 0, 1, field.Observed[scene], start, squares, counts);
            }
        });

        var noise = new double[field.Parts.Count];
        foreach (var (index, part) in field.Parts.Index())
        {
            var observations = TensorPrimitives.Sum<float>(part.Of(counts));
            noise[index] = Math.Max(Floor, TensorPrimitives.Sum<float>(part.Of(squares)) / Math.Max(1, observations));
            for (var pixel = part.Start; pixel < part.Start + part.Length; pixel++)
            {
                squares[pixel] = (squares[pixel] + (PriorCount * (float)noise[index])) / (counts[pixel] + PriorCount);
            }
        }

        return new(noise, squares, counts);
    }

    /// <summary>For modes that were fitted on other scenes, where only μ² is known and every pixel is informed.</summary>
    public static Residuals Assume(FillContext context, double[] noise)
    {
        var variance = new float[context.Field.Width];
        foreach (var (index, part) in context.Field.Parts.Index())
        {
            part.Of(variance).Fill((float)noise[index]);
        }

        return new(noise, variance, [.. variance.Select(_ => 1f)]);
    }
}
