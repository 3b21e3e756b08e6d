using System.Numerics.Tensors;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Preparation;

/// <summary>
/// Draws wild values in to a fence far beyond the bulk of the data. There they still stand out, but no longer set the mean and the scale
/// of all the others. No fill comes near the fence, so there is nothing to undo. The constants are judgements.
/// </summary>
internal sealed record FenceStep(double Lowest, double Highest) : IPreparationStep
{
    /// <summary>The bulk leaves out this share at each end, and the fence stands so many times its width beyond it.</summary>
    private const double Tail = 0.01, Widths = 20;
    private const int SampleSize = 50_000;

    /// <summary>For values that have been transformed. Null where the bulk has no width, as in a series that is nearly all zeros.</summary>
    public static FenceStep? Around(FillVariable variable, int[] pixels)
    {
        var values = (long)pixels.Length * variable.Series.Count;
        List<float> found = [];
        for (long place = 0, stride = (values / SampleSize) | 1; place < values; place += stride)
        {
            found.Add((float)variable.Transform.Forward(variable.Series.Scenes[place / pixels.Length][pixels[place % pixels.Length]]));
        }

        float[] sample = [.. found.Where(float.IsFinite)];
        var outer = (int)Math.Ceiling(Tail * sample.Length);
        if (sample.Length <= 2 * outer)
        {
            return null;
        }

        double low = Ranks.Select(sample, outer), high = Ranks.Select(sample, sample.Length - 1 - outer);
        return low < high ? new(low - (Widths * (high - low)), high + (Widths * (high - low))) : null;
    }

    public void Apply(Span<double> values, int scene, ReadOnlySpan<int> pixels)
    {
        // An infinity is a gap, and its difference from itself keeps it one.
        Span<double> gaps = stackalloc double[values.Length];
        TensorPrimitives.Subtract(values, values, gaps);
        TensorPrimitives.Clamp(values, Lowest, Highest, values);
        TensorPrimitives.Add(values, gaps, values);
    }

    public void Undo(Span<double> values, int scene, ReadOnlySpan<int> pixels)
    {
    }
}
