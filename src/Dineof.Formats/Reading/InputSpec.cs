using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>A file to read, and the variable if the user named one with it.</summary>
internal sealed record InputSpec(string Path, string? Variable)
{
    /// <summary>Splits <c>FILE#VARIABLE</c>. A # that belongs to an existing path or to a pattern is left in it.</summary>
    public static InputSpec Parse(string text)
    {
        var mark = text.LastIndexOf('#');
        return mark < 0 || (Address.SchemeOf(text) is null or BucketKey.Scheme && IsInPath(text, mark))
            ? new(text, null)
            : new(text[..mark], mark + 1 < text.Length ? text[(mark + 1)..] : null);
    }

    /// <summary>Also starts to look for the files that are named by addresses, as there may be thousands.</summary>
    public static IEnumerable<InputSpec> ParseAll(IReadOnlyList<string> texts) =>
        ReadAhead.Through(texts, text => text.Split('#')[0], text => Place.IsFile(Parse(text).Path)).Select(Parse);

    private static bool IsInPath(string text, int mark) => Glob.IsPattern(text[mark..]) || Place.Exists(text)
        || (text.IndexOf('/', mark + 1) is >= 0 and var slash && Place.IsFolder(text[..slash]));
}
