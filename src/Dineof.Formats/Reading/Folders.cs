using Dineof.Formats.Model;
using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>Lists the folders that inputs are looked for in, and names the one that cannot be read.</summary>
internal static class Folders
{
    /// <summary>What Linux and Windows put at the top of a volume, where only an administrator may look.</summary>
    private static readonly string[] SystemNames = ["lost+found", "System Volume Information", "$RECYCLE.BIN"];

    /// <summary>
    /// A shell that expands <c>volume/*</c> passes the system's folders and earlier results too. Alone, they were meant.
    /// </summary>
    public static IReadOnlyList<string> WithoutSystemFolders(IReadOnlyList<string> inputs) =>
        EarlierResults.WithoutSweptIn(inputs.All(IsSystemFolder) ? inputs : [.. inputs.Where(input => !IsSystemFolder(input))]);

    /// <summary>A folder's files and subfolders, without the hidden ones and the system's.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="onSkipped">If given, an unreadable folder counts as empty, and its refusal is passed here.</param>
    /// <param name="start">What the names must begin with.</param>
    public static List<(string Path, bool IsFolder)> List(string folder, Action<InvalidInputException>? onSkipped, string start = "")
    {
        try
        {
            var entries = Place.List(folder, start).Where(entry => !Glob.IsHidden(entry.Path) && !IsSystemFolder(entry.Path)).ToList();

            // A folder may show its names and yet let nobody in, and its files would then seem not to exist.
            return entries is [var first, ..] && IsDenied(first.Path) ? throw new UnauthorizedAccessException() : entries;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var refusal = Unreadable(folder == "" ? "." : folder, error);
            if (onSkipped is null)
            {
                throw refusal;
            }

            onSkipped(refusal);
            return [];
        }
    }

    /// <summary>Refuses a path that seems not to exist only because a folder on the way to it is closed.</summary>
    public static void RequireReachable(string path)
    {
        Place.RequireVisible(path);
        for (var inner = path; Path.GetDirectoryName(inner) is { Length: > 0 } outer && IsDenied(inner); inner = outer)
        {
            if (!IsDenied(outer))
            {
                throw Unreadable(outer, new UnauthorizedAccessException());
            }
        }
    }

    private static bool IsSystemFolder(string path) =>
        SystemNames.Contains(Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), StringComparer.OrdinalIgnoreCase);

    private static bool IsDenied(string path)
    {
        if (Address.IsRemote(path))
        {
            return false;
        }

        try
        {
            File.GetAttributes(path);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return error is UnauthorizedAccessException;
        }
    }

    private static InvalidInputException Unreadable(string folder, Exception cause) =>
        Address.IsRemote(folder) ? FileRefusal.Unreadable(folder, cause)
        : cause is UnauthorizedAccessException
        ? Refusal.OfUnreadable(folder, "this folder cannot be read. Check its permissions, or give inputs that leave it out.", cause)
        : Refusal.OfUnreadable(folder, $"this folder cannot be read ({cause.Message.TrimEnd('.')}).", cause);
}
