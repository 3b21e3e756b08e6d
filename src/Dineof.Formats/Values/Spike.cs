using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Values;

/// <summary>A value that stands apart from all the others.</summary>
/// <param name="Value">As it is decoded.</param>
/// <param name="Stored">As it stands in the file.</param>
/// <param name="Count">How often it occurs.</param>
/// <param name="IsCode">True where it can only stand for a gap; false where it might be a true floor or ceiling.</param>
internal sealed record Spike(float Value, double Stored, long Count, bool IsCode)
{
    public GapCause Cause =>
        new(FormattableString.Invariant($"the undeclared code {Stored}"), $"If it is a value, give {OptionNames.AsDeclared}.")
        {
            IsInferred = true,
        };

    public Remark Doubt =>
        $"the value {Value:G7} occurs {Count:N0} times, apart from all others, and may be a code or a true limit. "
        + $"If it stands for a gap, give {OptionNames.MissingValues} {Stored}, and if not, {OptionNames.AsDeclared}.";
}
