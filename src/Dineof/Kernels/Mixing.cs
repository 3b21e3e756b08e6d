namespace Dineof.Kernels;

/// <summary>A small matrix that turns rows of one panel into rows of another, stored in the order in which the kernel reads it.</summary>
internal sealed class Mixing(int outputs, int inputs)
{
    private readonly float[] _weights = new float[Panel.PadRows(outputs) * inputs];

    public int Outputs { get; } = outputs;

    public int Inputs { get; } = inputs;

    public ref float this[int output, int input] =>
        ref _weights[(((output / Panel.RowBlock * Inputs) + input) * Panel.RowBlock) + (output % Panel.RowBlock)];

    /// <summary>The weights of four outputs from <paramref name="firstOutput"/> on, input by input.</summary>
    public ReadOnlySpan<float> Block(int firstOutput) => _weights.AsSpan(firstOutput * Inputs, Panel.RowBlock * Inputs);
}
