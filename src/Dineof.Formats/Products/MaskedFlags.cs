using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>The flags for which a producer leaves a pixel out of its own gridded products.</summary>
/// <param name="Variable">The layer of flags.</param>
/// <param name="Names">As its <c>flag_meanings</c> spell them. Their bits differ between versions.</param>
internal sealed record MaskedFlags(string Variable, params string[] Names)
{
    /// <summary>Null where the layer has none of them.</summary>
    public LayerRule? ToRule(Attributes attributes)
    {
        var found = FlagMeanings.Each(attributes).Where(flag => Names.Contains(flag.Meaning, StringComparer.OrdinalIgnoreCase)).ToList();
        var bits = found.Aggregate(0L, (all, flag) => all | flag.Bits);
        var names = string.Join(',', found.Select(flag => flag.Meaning.ToUpperInvariant()));
        Remark remedy = $"Choose others with {OptionNames.QualityRules} '{Variable}!=NAME,NAME'.";
        return found.Count == 0 ? null : new(
            flag => double.IsFinite(flag) && ((long)flag & bits) != 0,
            $"Pixels become gaps where {Variable} has any of {names}. {remedy}",
            new($"the usual flags in '{Variable}'", remedy));
    }
}
