using System.Globalization;

namespace Dineof.Common;

/// <summary>Reads values alike in every locale and time zone. Each throws <see cref="FormatException"/> with what it expected.</summary>
internal static class ValueParsers
{
    private static readonly string[] TimeFormats =
        ["yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    private static readonly string[] DateFormats = ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd"];

    public static bool Flag(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => throw new FormatException("true or false"),
    };

    public static int Integer(string text, int least, int most) =>
        TryNumber(text, out var value) && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw new FormatException("a whole number" + Range(least, most, least > int.MinValue, most < int.MaxValue));

    public static double Number(string text, double least = double.MinValue, double most = double.MaxValue) =>
        TryNumber(text, out var value) && value >= least && value <= most
            ? value
            : throw new FormatException(
                "a number" + Range(least, most, least > double.MinValue, most < double.MaxValue)
                + (text.Contains(',') ? ", with a point for decimals" : ""));

    /// <summary>Numbers between commas, one for each name in <paramref name="form"/>, such as <c>W,S,E,N</c>.</summary>
    public static double[] Numbers(string text, string form)
    {
        var count = form.Split(',').Length;
        double[] numbers = [.. text.Split(',').Select(part => TryNumber(part, out var value) ? value : double.NaN)];
        return numbers.Length == count && numbers.All(double.IsFinite)
            ? numbers
            : throw new FormatException($"{count} numbers between commas, as {form}");
    }

    public static DateOnly Date(string text) =>
        TryDate(text, out var date) ? date : throw new FormatException("a date, as YYYY-MM-DD");

    /// <summary>An instant in UTC. A date alone stands for the given time of that day.</summary>
    public static DateTime Time(string text, TimeOnly timeOfBareDate)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        return TryDate(text, out var date) ? date.ToDateTime(timeOfBareDate, DateTimeKind.Utc)
            : DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, Utc, out var time) ? time
            : throw new FormatException("a date or a time, as YYYY-MM-DD or YYYY-MM-DDTHH:MM");
    }

    public static T Choice<T>(string text)
        where T : struct, Enum
    {
        var index = Array.IndexOf(Spellings<T>(), Fold(text));
        return index >= 0 ? Enum.GetValues<T>()[index] : throw new FormatException("one of " + string.Join(", ", Spellings<T>()));
    }

    /// <summary>A name without case or word breaks, so that <c>max-modes</c>, <c>max_modes</c> and <c>MaxModes</c> are one.</summary>
    public static string Fold(string name) => name.Trim().Replace("-", "").Replace("_", "").ToLowerInvariant();

    public static string[] Spellings<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant());

    public static string Spell(Enum value) => value.ToString().ToLowerInvariant();

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static bool TryDate(string text, out DateOnly date) =>
        DateOnly.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out date);

    private static string Range(double least, double most, bool hasLeast, bool hasMost) => (hasLeast, hasMost) switch
    {
        (true, true) => $" from {least} to {most}",
        (true, false) => $" of at least {least}",
        (false, true) => $" of at most {most}",
        _ => "",
    };
}
