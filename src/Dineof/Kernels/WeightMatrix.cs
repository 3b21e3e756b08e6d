using System.Numerics.Tensors;

namespace Dineof.Kernels;

/// <summary>A small matrix that turns rows of one panel into rows of another. Its outputs are padded with zeros.</summary>
internal sealed class WeightMatrix(int outputs, int inputs)
{
    private readonly float[] _weights = new float[Math.Max(1, Panel.PadRows(outputs) * inputs)];

    public int Outputs { get; } = outputs;

    public int Inputs { get; } = inputs;

    public ref float this[int output, int input] => ref _weights[(output * Inputs) + input];

    /// <summary>A matrix with the given weights for each output.</summary>
    public static WeightMatrix Of(IReadOnlyList<double[]> weights, int inputs)
    {
        var matrix = new WeightMatrix(weights.Count, inputs);
        for (var output = 0; output < weights.Count; output++)
        {
            matrix.Set(output, weights[output]);
        }

        return matrix;
    }

    /// <summary>Sets one output's weights.</summary>
    public void Set(int output, ReadOnlySpan<double> weights) =>
        TensorPrimitives.ConvertTruncating(weights, _weights.AsSpan(output * Inputs, Inputs));
}
