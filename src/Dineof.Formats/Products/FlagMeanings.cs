using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>Reads CF <c>flag_meanings</c>.</summary>
internal static class FlagMeanings
{
    private static readonly string[] Water = ["water", "sea", "ocean", "openwater", "opensea", "openocean"];

    /// <summary>The test for the flags that mean a surface such as land or ice; null where the variable names none.</summary>
    public static FlagTest? Find(Attributes attributes, string surface)
    {
        var (masks, values) = (attributes.Numbers("flag_masks"), attributes.Numbers("flag_values"));
        var numbers = masks ?? values ?? [];
        int[] found = [.. Meanings(attributes).Index().Where(meaning => Means(meaning.Item, surface)).Select(meaning => meaning.Index)];
        if (found.Length == 0)
        {
            return null;
        }

        // With both attributes, a mask that several meanings share is a field of bits, and the values tell them apart.
        var field = numbers[found[0]];
        if (masks is not null && values?.Length == masks.Length && masks.Count(mask => mask == field) > 1)
        {
            return new(0, [.. found.Where(i => masks[i] == field).Select(i => values[i])]) { Field = (long)field };
        }

        // Some producers list bits under flag_values, and some list values under flag_masks, where 0 can be no bit.
        var areBits = masks is not null
            ? !masks.Contains(0)
            : numbers.Length > 3 && numbers.All(number => double.IsPow2(Math.Abs(number)));
        return areBits ? new(found.Aggregate(0L, (bits, i) => bits | (long)numbers[i]), []) : new(0, [.. found.Select(i => numbers[i])]);
    }

    /// <summary>
    /// The test for land; null where the variable names none. Where water has a flag other than 0, a 0 that no flag explains is land too:
    /// that is how users blank part of a producer's mask, and their tools keep its attributes.
    /// </summary>
    public static FlagTest? Land(Attributes attributes)
    {
        var namesWater = Meanings(attributes).Any(meaning => Water.Contains(string.Concat(meaning.Where(char.IsLetter))));
        var namesZero = (attributes.Numbers("flag_masks") ?? []).Concat(attributes.Numbers("flag_values") ?? []).Contains(0);
        var land = Find(attributes, "land");
        if (land is { Bits: not 0 })
        {
            // Bits say what there is in a cell, and one with both land and water has a value.
            var water = Water.Concat(["lake", "river"]).Select(surface => Find(attributes, surface)?.Bits ?? 0);
            var ice = Find(attributes, "ice")?.Bits ?? 0;
            land = land with { Unless = water.Aggregate(0L, (bits, more) => bits | more) & ~(land.Bits | ice) };
        }

        return land is not null && namesWater && !namesZero ? land with { Values = [.. land.Values, 0] } : land;
    }

    /// <summary>Each flag, with the bits that it lies in and its value there; null where any of those bits means it.</summary>
    public static IEnumerable<(string Meaning, long Bits, long? Value)> Each(Attributes attributes)
    {
        var (masks, values) = (attributes.Numbers("flag_masks"), attributes.Numbers("flag_values"));
        if (masks is not null && masks.Contains(0) && values is null)
        {
            (masks, values) = (null, masks);
        }

        return Meanings(attributes).Select((meaning, i) =>
            (meaning, masks is null ? Grade.AllBits : (long)masks[i], i < values?.Length ? (long?)values[i] : null));
    }

    /// <summary>In lower case; none where they outnumber the flags. Older MUR files have phrases between commas.</summary>
    private static string[] Meanings(Attributes attributes)
    {
        var text = attributes.Text("flag_meanings")?.ToLowerInvariant() ?? "";
        var count = (attributes.Numbers("flag_masks") ?? attributes.Numbers("flag_values"))?.Length ?? 0;
        var words = text.Split([' ', ',', ';', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var phrases = text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return words.Length <= count ? words : phrases.Length == count ? phrases : [];
    }

    private static bool Means(string meaning, string surface)
    {
        var words = meaning.Split('_', '-', '=', ' ');
        return words.Contains(surface)
            && !words.Intersect(["no", "not", "non", "free", "near", "contamination", "lake"]).Any(word => word != surface);
    }
}
