using System.Globalization;
using System.Text.RegularExpressions;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Init;

/// <summary>
/// The syntax of a GHER DINEOF parameter file: one <c>key = value</c> a line, of which the last wins. As in GHER DINEOF, a value
/// is parsed only when its key is asked for, so a line that nothing uses cannot stop a run.
/// </summary>
internal sealed partial class InitFile
{
    /// <summary>Real files have a few kilobytes.</summary>
    public const int MostBytes = 1 << 20;

    private readonly Dictionary<string, (int Line, string Text)> _entries = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, string> _ignored = new(StringComparer.Ordinal);

    public InitFile(string path, byte[] bytes)
    {
        Path = path;
        using var reader = new StreamReader(new MemoryStream(bytes));
        var text = reader.ReadToEnd();
        if (text.Contains('\0') || bytes.Length > MostBytes)
        {
            throw Refusal.Of(
                path, "it is not a GHER DINEOF parameter file, which is a short text. If it holds scenes, give it to dineof fill.");
        }

        foreach (var (index, line) in text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Index())
        {
            if (Entry().Match(line) is { Success: true } entry)
            {
                _entries[entry.Groups["key"].Value] = (index + 1, line[entry.Length..]);
            }
        }
    }

    public string Path { get; }

    /// <summary>The first word of every line that is not a comment, with the last line that has it.</summary>
    public IEnumerable<(string Key, int Line)> Keys => _entries.Select(entry => (entry.Key, entry.Value.Line)).OrderBy(entry => entry.Line);

    /// <summary>Of the text that followed the values which have been asked for, unless it was marked as a comment.</summary>
    public IEnumerable<string> Warnings => _ignored.Values;

    public static InitFile Read(string path)
    {
        using var input = InputFile.Open(path, MostBytes);
        return new(path, input.Head(MostBytes + 1));
    }

    /// <summary>The items of a list, or a single value as a list of one; null if the key is absent.</summary>
    public string[]? List(string key)
    {
        if (!_entries.TryGetValue(key, out var entry))
        {
            return null;
        }

        var value = Value().Match(entry.Text);
        if (value.Groups["rest"].Value.Trim() is [not ('%' or '/' or '('), ..] rest)
        {
            _ignored[key] = $"{Path}, line {entry.Line}: '{rest}' follows the value of '{key}', and is ignored as GHER DINEOF ignores it.";
        }

        string[] items = [.. value.Groups["item"].Captures.Select(item => Unquote(item.Value))];
        if (items.Any(item => item.Contains(StoredText.Unreadable)))
        {
            throw Wrong(key, "has a letter that is not in the UTF-8 encoding. Save the file in UTF-8");
        }

        return value.Success
            ? items
            : throw Wrong(key, "cannot be read. Write it on one line, as key = 3, key = 'text' or key = ['a', 'b']");
    }

    /// <summary>What follows the equals sign of a key that is present.</summary>
    public string Raw(string key) => _entries[key].Text.Trim().TrimStart('=').Trim();

    public string? Text(string key) => List(key) switch
    {
        null => null,
        [var only] => only,
        _ => throw Wrong(key, "takes one value, not a list"),
    };

    public double? Number(string key, double least, double most = double.MaxValue) =>
        Text(key) is not { } text ? null
        : double.TryParse(text.Replace('d', 'e').Replace('D', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= least && number <= most ? number
        : throw Wrong(key, most == double.MaxValue ? $"must be a number of {least} or more" : $"must be a number from {least} to {most}");

    public int? Integer(string key, int least, int most) =>
        Number(key, least, most) is not { } number ? null
        : double.IsInteger(number) ? (int)number
        : throw Wrong(key, "must be a whole number");

    /// <summary>The error for a key's value, with its line if it has one.</summary>
    public InvalidInputException Wrong(string key, string problem) =>
        Refusal.AtLine(Path, _entries.TryGetValue(key, out var entry) ? entry.Line : null, $"'{key}' {problem}.");

    private static string Unquote(string item) =>
        item[0] is '\'' or '"' ? item[1..^1].Replace($"{item[0]}{item[0]}", $"{item[0]}", StringComparison.Ordinal).Trim() : item;

    [GeneratedRegex(@"^\s*(?<key>[^\s!#=][^\s!=]*)")]
    private static partial Regex Entry();

    /// <summary>
    /// An item is quoted, with a quote inside it doubled, or a bare word. The groups are atomic, so that matching is linear.
    /// </summary>
    [GeneratedRegex(
        """
        ^\s*=\s*
        (?<list>\[\s*)?
        (?>(?<item>'(?:[^']|'')*' | "(?:[^"]|"")*" | [^\s!\#'",;=\[\]][^\s!'",;=\[\]]*)(?(list)\s*(?:,\s*|(?=\]))|(?=[\s;!\#]|,\s*$|$)))+
        (?(list)\])
        \s*(?:[,;]\s*)?(?:[!\#].*|(?<=[\s;\]])(?<rest>[^\s,=].*))?$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Value();
}
