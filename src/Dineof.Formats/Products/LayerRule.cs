namespace Dineof.Formats.Products;

/// <summary>Makes gaps of the pixels for which another layer, such as a quality flag, has certain values.</summary>
/// <param name="Rejects">Takes the layer's value, which is NaN where that is missing.</param>
/// <param name="Decoding">The rule as a sentence.</param>
/// <param name="Cause">The rule's name, for counts of what it took.</param>
internal sealed record LayerRule(Func<float, bool> Rejects, Remark Decoding, GapCause Cause)
{
    /// <summary>Returns the number of observations that became gaps.</summary>
    public int Apply(Span<float> values, ReadOnlySpan<float> layer)
    {
        // Flags come in long runs, so the test is only repeated where they change.
        var last = float.NaN;
        var isRejected = Rejects(last);
        var lost = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (!layer[i].Equals(last))
            {
                last = layer[i];
                isRejected = Rejects(last);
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
