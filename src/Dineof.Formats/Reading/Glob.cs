using System.Text.RegularExpressions;
using Dineof.Formats.Places;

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
        // Credentials for one folder of a bucket may not list those above it.
        var root = Address.IsRemote(pattern) ? pattern[..(StartOf(pattern).LastIndexOf('/') + 1)] : Path.GetPathRoot(pattern) ?? "";
        List<string> found = [root];
        foreach (var part in pattern[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            var (regex, start) = (new Lazy<Regex>(() => ToRegex(part)), StartOf(part));
            Place.ExpectFolders(found, start);
            found = [.. found.SelectMany(folder => part == "**" ? Below(folder, 0, onSkipped)
                : Place.Exists(Address.Join(folder, part)) ? [Address.Join(folder, part)]
                : Entries(folder, onSkipped, start).Where(entry => IsPattern(part) && regex.Value.IsMatch(Path.GetFileName(entry))))];
        }

        return new EarlierResults().Without(found.FindAll(Place.Exists));
    }

    /// <summary>What comes before the first wildcard.</summary>
    private static string StartOf(string pattern) => pattern.Split('*', '?', '[')[0];

    private static IEnumerable<string> Entries(string folder, Action<InvalidInputException>? onSkipped, string start = "") =>
        folder == "" || Address.IsRemote(folder) || Directory.Exists(folder)
            ? Folders.List(folder, onSkipped, start).Select(entry => entry.Path)
            : [];

    private static IEnumerable<string> Below(string folder, int depth, Action<InvalidInputException>? onSkipped)
    {
        var inner = Entries(folder, onSkipped).Where(entry => depth < MostDepth && Place.IsFolder(entry) && !IsLink(entry)).ToList();
        Place.ExpectFolders(inner);
        return inner.Where(entry => !Stores.IsStore(entry)).SelectMany(entry => Below(entry, depth + 1, onSkipped)).Prepend(folder);
    }

    private static bool IsLink(string folder) => !Address.IsRemote(folder) && new DirectoryInfo(folder).LinkTarget is not null;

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
