using System.Text.RegularExpressions;

namespace Dineof.Formats.Reading;

/// <summary>
/// Expands <c>*</c>, <c>?</c>, <c>[0-9]</c> and <c>**</c>, for patterns that no shell has seen: quoted ones, and those in settings.
/// </summary>
internal static partial class Glob
{
    private const int MostDepth = 16;

    public static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?', '[');

    public static bool IsHidden(string path) => Path.GetFileName(path).StartsWith('.');

    /// <summary>
    /// The matching files and folders. As in a shell, hidden ones match no wildcard. Nor does <c>lost+found</c>, or an earlier result
    /// where anything else matches.
    /// </summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="onSkipped">If given, an unreadable folder on the way is passed here, where it would otherwise be refused.</param>
    public static IEnumerable<string> Expand(string pattern, Action<InvalidInputException>? onSkipped = null)
    {
        var root = Path.GetPathRoot(pattern) ?? "";
        IEnumerable<string> found = [root];
        foreach (var part in pattern[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            var regex = new Lazy<Regex>(() => ToRegex(part));
            found = found.SelectMany(folder => part == "**" ? Below(folder, 0, onSkipped)
                : Path.Exists(Path.Combine(folder, part)) ? [Path.Combine(folder, part)]
                : Entries(folder, onSkipped).Where(entry => IsPattern(part) && regex.Value.IsMatch(Path.GetFileName(entry))));
        }

        return new EarlierResults().Without([.. found.Where(Path.Exists)]);
    }

    private static IEnumerable<string> Entries(string folder, Action<InvalidInputException>? onSkipped) =>
        folder == "" || Directory.Exists(folder) ? Folders.List(folder, onSkipped).Select(entry => entry.Path) : [];

    private static IEnumerable<string> Below(string folder, int depth, Action<InvalidInputException>? onSkipped) =>
        Entries(folder, onSkipped)
            .Where(entry => depth < MostDepth && new DirectoryInfo(entry) is { Exists: true, LinkTarget: null } && !Stores.IsStore(entry))
            .SelectMany(inner => Below(inner, depth + 1, onSkipped)).Prepend(folder);

    private static Regex ToRegex(string part)
    {
        var pattern = Tokens().Replace(part, token => token.Value switch
        {
            "*" => ".*",
            "?" => ".",
            ['[', '!', _, _, ..] => $"[^{token.Value[2..]}",
            ['[', _, ..] => token.Value,
            _ => Regex.Escape(token.Value),
        });
        try
        {
            return new($"^{pattern}$", RegexOptions.CultureInvariant);
        }
        catch (RegexParseException error)
        {
            throw Refusal.Of(part, "this pattern has a range that runs backwards. Write it like [0-9].", error);
        }
    }

    [GeneratedRegex(@"\[!?[\w.-]+\]|.")]
    private static partial Regex Tokens();
}
