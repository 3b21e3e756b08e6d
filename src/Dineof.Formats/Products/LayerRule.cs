using System.Numerics;

namespace Dineof.Formats.Products;

/// <summary>Makes gaps of the pixels for which another layer, such as a quality flag, has certain values.</summary>
/// <param name="Rejects">Takes the layer's value, which is NaN where that is missing.</param>
/// <param name="Decoding">The rule as a sentence.</param>
/// <param name="Cause">The rule's name, for counts of what it took.</param>
internal sealed record LayerRule(Func<double, bool> Rejects, Remark Decoding, GapCause Cause)
{
    /// <summary>Returns the number of observations that became gaps.</summary>
    public int Apply<T>(Span<float> values, ReadOnlySpan<T> layer)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var lost = 0;
        for (int start = 0, length; start < values.Length; start += length)
        {
            length = Runs.LengthAt(layer[..values.Length], start);
            foreach (ref var value in Rejects(double.CreateTruncating(layer[start])) ? values.Slice(start, length) : [])
            {
                lost += float.IsNaN(value) ? 0 : 1;
                value = float.NaN;
            }
        }

        return lost;
    }
}
