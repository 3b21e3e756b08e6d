using Dineof.Formats.Places;

namespace Dineof.Formats.Writing;

/// <summary>The inputs of a run, which no output may replace, by whatever path or link they are reached.</summary>
internal sealed class ProtectedFiles(IEnumerable<string> inputs)
{
    /// <summary>The most links that Linux follows in one path.</summary>
    private const int MostLinks = 40;

    private readonly HashSet<string> _paths = inputs.Distinct().Select(RealPath).ToHashSet(PathComparer);

    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private HashSet<string> Holders => field ??= _paths.SelectMany(Folders).ToHashSet(PathComparer);

    /// <summary>The full path with every symbolic link in it followed. The file need not exist.</summary>
    public static string RealPath(string path) => Address.IsRemote(path) ? Address.Full(path) : Follow(Path.GetFullPath(path), MostLinks);

    /// <summary>True for an input, and for a folder, such as a store, that holds one.</summary>
    public bool Contains(string path) => RealPath(path) is var real && (_paths.Contains(real) || Holders.Contains(real));

    public void RefuseToReplace(string path)
    {
        if (Contains(path))
        {
            throw Refusal.OfOutput(path, "this is an input, and an output would replace it. Write the output somewhere else.");
        }
    }

    private static IEnumerable<string> Folders(string path) =>
        Address.Parent(path) is { } parent ? Folders(parent).Append(parent) : [];

    private static string Follow(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Follow(parent, linksLeft);
        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return linksLeft > 0 && entry.LinkTarget is { } target ? Follow(Path.GetFullPath(target, folder), linksLeft - 1) : entry.FullName;
    }
}
