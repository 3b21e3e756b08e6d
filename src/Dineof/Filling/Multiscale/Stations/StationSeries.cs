using System.Numerics.Tensors;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>One station through time.</summary>
/// <param name="pixel">Its packed pixel.</param>
/// <param name="values">Its observations, with estimates in the gaps.</param>
/// <param name="isObserved">Which are observations.</param>
internal sealed class StationSeries(int pixel, float[] values, bool[] isObserved)
{
    public int Pixel => pixel;

    public float[] Values => values;

    public bool[] IsObserved => isObserved;

    public Jumps Jumps { get; } = new(values, isObserved);

    /// <summary>
    /// The values without the jumps and the mean cycle, which say nothing of the weather that stations share. The waves are nearly
    /// orthogonal, so they are taken away one after another.
    /// </summary>
    public float[] Anomalies(IEnumerable<float[]> waves)
    {
        var rest = new float[values.Length];
        TensorPrimitives.Subtract(values, Jumps.Sums, rest);
        foreach (var wave in waves)
        {
            var amplitude = TensorPrimitives.Dot(rest, wave) / (TensorPrimitives.SumOfSquares(wave) + 1e-6f);
            TensorPrimitives.MultiplyAdd(wave, -amplitude, rest, rest);
        }

        return rest;
    }
}
