namespace Dineof.Formats.Reading;

/// <summary>The wording of errors about an input file: its name, the cause, and what to do.</summary>
internal static class Refusal
{
    public static InvalidInputException Of(string path, string causeAndAdvice, Exception? cause = null) =>
        new($"{path}: {causeAndAdvice}", cause);

    public static InvalidInputException Damaged(string path, string what, Exception? cause = null) =>
        Of(path, $"the file is damaged ({what.ReplaceLineEndings(" ").TrimEnd('.')}). Download or write it again.", cause);

    public static InvalidInputException CutShort(string path, long length, double needed) =>
        Of(path, $"the file is cut short: it has {length:N0} bytes and needs {needed:N0}. Download or write it again.");

    public static InvalidInputException Unreadable(string path, Exception cause) => cause switch
    {
        FileNotFoundException or DirectoryNotFoundException => Of(path, "there is no such file. Check the path.", cause),
        UnauthorizedAccessException => Of(path, "it cannot be read. Check that it is a file, and its permissions.", cause),
        _ => Of(path, $"it cannot be read ({cause.Message.TrimEnd('.')}).", cause),
    };

    /// <summary>Names for a message, cut off where there are many.</summary>
    public static string List(IEnumerable<string> names)
    {
        const int Most = 20;
        var all = names.ToList();
        return all.Count == 0 ? "none" : string.Join(", ", all.Take(Most)) + (all.Count > Most ? $" and {all.Count - Most} more" : "");
    }
}
