namespace Dineof.Cli.Terminal;

/// <summary>Figures and names as people read them.</summary>
internal static class Words
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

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
}
