using System.Numerics;
using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>Makes gaps of the pixels for which another layer, such as a quality flag, has certain values.</summary>
/// <param name="Rejects">Takes the layer's value, which is NaN where that is missing.</param>
/// <param name="Decoding">The rule as a sentence.</param>
/// <param name="Cause">The rule's name, for counts of what it took.</param>
internal sealed record LayerRule(Func<double, bool> Rejects, Remark Decoding, GapCause Cause)
{
    /// <summary>Set for a layer whose values are not explained. It then takes nothing.</summary>
    public LayerQuestion? Question { get; private init; }

    /// <param name="layer">The layer.</param>
    /// <param name="what">What is known of it, as the rest of a sentence.</param>
    /// <param name="example">A rule that the user might mean.</param>
    /// <param name="isProbability">True for a layer that is no flag.</param>
    public static LayerRule Unexplained(string layer, string what, string example, bool isProbability = false) =>
        new(_ => false, $"The values of '{layer}' are not explained, so it is only compared with the observations.", new(layer, ""))
        {
            Question = new(
                $"its layer '{layer}' {what}. State what to keep, as with {OptionNames.QualityRules} '{example}', "
                + $"or keep all with {OptionNames.MinQuality} 0.",
                isProbability),
        };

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
