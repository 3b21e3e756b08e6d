namespace Dineof.Formats.Products;

/// <summary>Compares units across the ways in which producers spell them.</summary>
internal static class UnitNames
{
    public static bool IsCelsius(string? units) => Plain(units) == "c";

    public static bool IsKelvin(string? units) => Plain(units) == "k";

    /// <summary>Units that are not stated agree with any.</summary>
    public static bool Agree(string? one, string? other) => Plain(one) == Plain(other) || Plain(one) == "" || Plain(other) == "";

    private static string Plain(string? units)
    {
        var text = string.Concat(
            (units ?? "").ToLowerInvariant().Where(character => char.IsAsciiLetterOrDigit(character) || character == '/'));
        (string Long, string Short)[] spellings =
        [
            ("degrees", ""), ("degree", ""), ("deg", ""), ("celsius", "c"), ("centigrade", "c"), ("kelvins", "k"), ("kelvin", "k"),
            ("milligrams", "mg"), ("milligram", "mg"), ("/m3", "m3"), ("/s", "s1"),
        ];
        return spellings.Aggregate(text, (plain, spelling) => plain.Replace(spelling.Long, spelling.Short, StringComparison.Ordinal));
    }
}
