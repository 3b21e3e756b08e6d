namespace Dineof;

/// <summary>Makes refusals of each kind. Each names its input if it has one, and gives the cause and what to do.</summary>
internal static class Refusal
{
    /// <summary>Of data that can be read, but not used as asked.</summary>
    public static InvalidInputException Of(string? path, Remark causeAndAdvice, Exception? cause = null) =>
        new(RefusalKind.Data, path, causeAndAdvice, cause);

    public static InvalidInputException AtLine(string path, int? line, Remark causeAndAdvice) =>
        new(RefusalKind.Data, path, causeAndAdvice, line: line);

    public static InvalidInputException OfOption(Remark causeAndAdvice, string? path = null) =>
        new(RefusalKind.Option, path, causeAndAdvice);

    public static InvalidInputException OfOutput(string path, Remark causeAndAdvice, Exception? cause = null) =>
        new(RefusalKind.Output, path, causeAndAdvice, cause);

    public static InvalidInputException OfUnreadable(string path, Remark causeAndAdvice, Exception? cause = null) =>
        new(RefusalKind.Unreadable, path, causeAndAdvice, cause);

    /// <summary>Names for a message, cut off where there are many.</summary>
    public static string List(IEnumerable<string> names)
    {
        const int Most = 20;
        var all = names.ToList();
        return all.Count == 0 ? "none" : string.Join(", ", all.Take(Most)) + (all.Count > Most ? $" and {all.Count - Most} more" : "");
    }
}
