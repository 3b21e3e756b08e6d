using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>
/// Knows what earlier jobs wrote, by the hidden lists that they leave. An output folder may lie inside the input, and its files must
/// not then be taken for scenes. One instance serves one search, as it remembers the lists.
/// </summary>
internal sealed class EarlierResults
{
    private const string Hidden = ".dineof-";

    /// <summary>A tile lies deepest, as <c>tiles/0/tile.bin</c>.</summary>
    private const int Depth = 3;

    /// <summary>Not the sample, which is there to be read.</summary>
    private static readonly string[] Kinds = ["fill", "validate", "eof"];

    private readonly Dictionary<string, HashSet<string>> _lists = [];

    /// <summary>The file in which a job lists what it wrote.</summary>
    public static string ListName(string kind) => $"{Hidden}{kind}-files";

    /// <summary>
    /// Without the results that a shell's wildcard swept in. They show by including more than the filled values, which is all that
    /// anybody would name on purpose beside other scenes.
    /// </summary>
    public static IReadOnlyList<string> WithoutSweptIn(IReadOnlyList<string> inputs)
    {
        var results = new EarlierResults();
        var areResults = inputs.ToLookup(input => inputs.Count > 1 && Path.Exists(input) && results.Contains(input));
        return areResults.Contains(false) && !areResults[true].All(results.IsFilled) ? [.. areResults[false]] : inputs;
    }

    /// <summary>Without the results, unless there is nothing else: then they were meant.</summary>
    public List<string> Without(List<string> found) => found.FindAll(path => !Contains(path)) is [_, ..] others ? others : found;

    /// <summary>True for a file or store of a result, and for a folder that holds nothing else.</summary>
    public bool Contains(string path) => Contains(FullPath(path), Depth);

    private static string FullPath(string path) => Address.Full(path == "" ? "." : path);

    private static HashSet<string> ReadLists(string folder)
    {
        try
        {
            string[] lists = [.. Kinds.Select(kind => Address.Join(folder, ListName(kind)))];
            string[] plan = [Address.Join(folder, "tiles/plan.json"), Address.Join(folder, "tiles/sea.gz")];
            Place.ExpectFiles([.. lists, plan[0]]);
            var lines = lists.Where(Place.IsFile).SelectMany(list => Place.ReadText(list).Split(['\r', '\n']));
            return [.. lines.Where(line => line != ""), .. plan.All(Place.IsFile) ? (string[])["tiles"] : []];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private bool Contains(string path, int depth)
    {
        if (ListedAs(path) is not null)
        {
            return true;
        }

        if (depth == 0 || !Place.IsFolder(path) || Stores.IsStore(path))
        {
            return false;
        }

        // A job that was stopped leaves only hidden folders.
        var isReadable = true;
        var entries = Folders.List(path, onSkipped: _ => isReadable = false);
        return entries.Count > 0
            ? entries.TrueForAll(entry => Contains(entry.Path, depth - 1))
            : isReadable && Place.List(path, Hidden).Any(entry => entry.IsFolder);
    }

    private bool IsFilled(string path) =>
        (ListedAs(FullPath(path)) ?? Path.GetFileName(FullPath(path))).StartsWith("filled", StringComparison.Ordinal);

    /// <summary>The line of a list above it that names it, or the folder that it lies in.</summary>
    private string? ListedAs(string path)
    {
        var root = Address.Parent(path);
        for (var level = 0; level < Depth && root is not null; level++, root = Address.Parent(root))
        {
            if (!_lists.TryGetValue(root, out var listed))
            {
                _lists[root] = listed = ReadLists(root);
            }

            var name = listed.Count > 0 ? path[root.Length..].TrimStart('/', Path.DirectorySeparatorChar) : "";
            if (listed.Contains(name) || listed.Contains(name.Split('/', Path.DirectorySeparatorChar)[0]))
            {
                return name;
            }
        }

        return null;
    }
}
