using System.Globalization;
using System.Text;
using Dineof.Scenes;

namespace Dineof.Common;

/// <summary>Figures, units and names as people read them.</summary>
internal static class Words
{
    public const string Missing = "–";

    /// <summary>Three significant digits.</summary>
    public static string Number(double value) => Number(value, value);

    /// <summary>With its sign, and as many decimals as the figure that it stands beside.</summary>
    public static string Signed(double value, double beside) =>
        (value > 0 ? "+" : value < 0 ? "−" : "") + Number(Math.Abs(value), beside);

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share, int decimals = 0) =>
        double.IsFinite(share) ? (100 * share).ToString($"F{decimals}", CultureInfo.InvariantCulture) + "%" : Missing;

    public static string Quantity(double value, string units) => double.IsFinite(value) ? $"{Number(value)} {units}".TrimEnd() : Missing;

    public static string Labelled(string what, string units) => units.Length == 0 ? what : $"{what} ({units})";

    public static string Units(string? units) => units?.Trim().ToLowerInvariant().Replace(' ', '_') switch
    {
        null or "1" => "",
        "degree_c" or "degrees_c" or "degc" or "deg_c" or "celsius" or "degree_celsius" or "degrees_celsius" => "°C",
        "kelvin" => "K",
        _ => Plain(units.Trim(), 24),
    };

    /// <summary>The units of an error, which are the transform's.</summary>
    public static string ErrorUnits(string? units, Transform transform) => transform == Transform.Log ? "log10" : Units(units);

    /// <summary>Text of a bounded length, without the characters that XML forbids.</summary>
    public static string Plain(string text, int longest)
    {
        var plain = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (plain.Length >= longest)
            {
                return plain.Append('…').ToString();
            }

            plain.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        }

        return plain.ToString();
    }

    public static string Duration(TimeSpan time) => Math.Round(time.TotalSeconds) switch
    {
        < 10 => $"{time.TotalSeconds:0.#} s",
        < 120 and var seconds => $"{seconds} s",
        < 7200 => $"{time.TotalMinutes:0} min",
        _ => $"{time.TotalHours:0.#} h",
    };

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e9 => $"{bytes / 1e6:0} MB",
        < 1e12 => $"{bytes / 1e9:0.#} GB",
        _ => $"{bytes / 1e12:#,0.#} TB",
    };

    /// <summary>Names and attributes come from files, and their control characters must not reach a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    private static string Number(double value, double scale) => Math.Abs(scale) switch
    {
        double.NaN or double.PositiveInfinity => Missing,
        0 => "0",
        < 1e-4 or >= 1e7 => value.ToString("0.00e0", CultureInfo.InvariantCulture),
        var size => value.ToString($"N{Math.Max(0, 2 - (int)Math.Floor(Math.Log10(size)))}", CultureInfo.InvariantCulture),
    };
}
