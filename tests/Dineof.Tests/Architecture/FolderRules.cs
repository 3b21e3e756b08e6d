namespace Dineof.Tests.Architecture;

/// <summary>What may use what. Each rule returns its breaches in words that name the files.</summary>
internal static class FolderRules
{
    private const int MostUsesShown = 4;

    /// <summary>The shortest cycle through each folder that lies on one. A subfolder is a folder of its own.</summary>
    public static IEnumerable<string> Cycles(IReadOnlyList<FileUse> uses)
    {
        var byFolder = uses.Where(use => use.UserFolder != use.UsedFolder).ToLookup(use => use.UserFolder);
        return byFolder.Select(folder => ShortestCycle(folder.Key, byFolder))
            .Where(cycle => cycle.Length > 0)
            .DistinctBy(cycle => string.Join(' ', cycle.Distinct().Order()))
            .Select(cycle => Describe(cycle, byFolder));
    }

    /// <summary>The uses that point outward, given every top-level folder from the innermost to the outermost.</summary>
    public static IEnumerable<string> OutwardUses(IReadOnlyList<FileUse> uses, string[] insideOut)
    {
        int Place(string folder) => Array.IndexOf(insideOut, folder.Split('/')[0]);
        var unplaced = uses.SelectMany(use => new[] { use.UserFolder, use.UsedFolder }).Distinct().Where(folder => Place(folder) < 0);
        var outward = uses.Where(use => Place(use.UserFolder) >= 0 && Place(use.UsedFolder) > Place(use.UserFolder));
        return
        [
            .. unplaced.Select(folder => $"{folder} has no place in the order of folders."),
            .. outward.Select(use => $"{use}, which lies further out."),
        ];
    }

    /// <summary>The folders in order, with the start at both ends; empty if there is no way back.</summary>
    private static string[] ShortestCycle(string start, ILookup<string, FileUse> byFolder)
    {
        var paths = new Queue<string[]>([[start]]);
        HashSet<string> reached = [];
        while (paths.TryDequeue(out var path))
        {
            foreach (var next in byFolder[path[^1]].Select(use => use.UsedFolder).Where(reached.Add))
            {
                if (next == start)
                {
                    return [.. path, start];
                }

                paths.Enqueue([.. path, next]);
            }
        }

        return [];
    }

    private static string Describe(string[] cycle, ILookup<string, FileUse> byFolder)
    {
        var links = cycle.Zip(cycle.Skip(1), (user, used) => byFolder[user].Where(use => use.UsedFolder == used).ToList());
        var lines = links.Select(link =>
            "  " + string.Join("; ", link.Take(MostUsesShown))
            + (link.Count > MostUsesShown ? $"; and {link.Count - MostUsesShown} more" : ""));
        return string.Join('\n', lines.Prepend($"Cycle: {string.Join(" -> ", cycle)}"));
    }
}
