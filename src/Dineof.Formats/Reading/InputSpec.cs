namespace Dineof.Formats.Reading;

/// <summary>A file to read, and the variable if the user named one with it.</summary>
internal sealed record InputSpec(string Path, string? Variable)
{
    /// <summary>Splits <c>FILE#VARIABLE</c>. A # that belongs to an existing path or to a pattern is left in it.</summary>
    public static InputSpec Parse(string text)
    {
        var mark = text.LastIndexOf('#');
        var isInFolderName = text.IndexOf('/', mark + 1) is >= 0 and var slash && Directory.Exists(text[..slash]);
        return mark < 0 || System.IO.Path.Exists(text) || isInFolderName || Glob.IsPattern(text[mark..])
            ? new(text, null)
            : new(text[..mark], mark + 1 < text.Length ? text[(mark + 1)..] : null);
    }
}
