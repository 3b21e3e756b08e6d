namespace Dineof.Formats.Products;

/// <summary>Compares units across the ways in which producers spell them.</summary>
internal static class UnitNames
{
    private static readonly (string Long, string Short)[] Spellings =
        [("degrees", "deg"), ("degree", "deg"), ("milligrams", "mg"), ("milligram", "mg"), ("/m3", "m3"), ("/s", "s1")];

    public static bool IsCelsius(string? units) => Plain(units) == TemperatureScale.Celsius.Name();

    public static bool IsKelvin(string? units) => Plain(units) == TemperatureScale.Kelvin.Name();

    /// <summary>Units that are not stated agree with any.</summary>
    public static bool Agree(string? one, string? other) => Plain(one) == Plain(other) || Plain(one) == "" || Plain(other) == "";

    /// <summary>One spelling for all that mean the same.</summary>
    public static string Plain(string? units)
    {
        var text = string.Concat((units ?? "").ToLowerInvariant()
            .Select(letter => letter switch { '\u00B5' or '\u03BC' => 'u', '²' => '2', '³' => '3', '¹' => '1', _ => letter })
            .Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '/'));
        return TemperatureScales.Parse(text)?.Name()
            ?? Spellings.Aggregate(text, (plain, spelling) => plain.Replace(spelling.Long, spelling.Short, StringComparison.Ordinal));
    }
}
