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
        where T : IFloatingPointIeee754<T>
    {
        // Flags come in long runs, so the test is only repeated where they change.
        var last = T.NaN;
        var isRejected = Rejects(double.NaN);
        var lost = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (!layer[i].Equals(last))
            {
                last = layer[i];
                isRejected = Rejects(double.CreateTruncating(last));
            }

            if (isRejected && !float.IsNaN(values[i]))
            {
                values[i] = float.NaN;
                lost++;
            }
        }

        return lost;
    }
}
