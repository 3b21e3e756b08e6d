using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>A test on a flag variable's values: any of some bits, or one of some values.</summary>
internal sealed record FlagTest(long Bits, double[] Values)
{
    public bool Holds(float flag) => float.IsFinite(flag) && (((long)flag & Bits) != 0 || Array.IndexOf(Values, flag) >= 0);
}

/// <summary>Reads CF <c>flag_meanings</c>.</summary>
internal static class FlagMeanings
{
    /// <summary>The test for the flags that mean a surface such as land or ice; null where the variable names none.</summary>
    public static FlagTest? Find(Attributes attributes, string surface)
    {
        var meanings = attributes.Text("flag_meanings")?.Split([' ', ',', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        var masks = attributes.Numbers("flag_masks");
        var numbers = masks ?? attributes.Numbers("flag_values");
        if (numbers is null || numbers.Length < meanings.Length)
        {
            return null;
        }

        double[] found = [.. numbers.Where((_, i) => i < meanings.Length && Means(meanings[i], surface))];

        // Some producers list bits under flag_values.
        var areBits = masks is not null || (numbers.Length > 3 && numbers.All(number => double.IsPow2(Math.Abs(number))));
        return found.Length == 0 ? null : areBits ? new(found.Aggregate(0L, (bits, bit) => bits | (long)bit), []) : new(0, found);
    }

    private static bool Means(string meaning, string surface)
    {
        var words = meaning.ToLowerInvariant().Split('_', '-', '=');
        return words.Contains(surface) && !words.Intersect(["no", "not", "non", "free", "near", "contamination", "lake"]).Any();
    }
}
