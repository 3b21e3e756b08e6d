using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Daily;

/// <summary>Products must never be read back as scenes, and scenes never be replaced or deleted as products.</summary>
internal static class FolderSeparation
{
    public static void Require(InputOptions inputs, string output)
    {
        foreach (var input in inputs.Named)
        {
            var (folder, searched) = FolderOf(input);
            if (IsWithin(folder, output) || (searched && IsWithin(output, folder)))
            {
                throw Refusal.OfOutput(
                    input, $"it and the output folder {output} lie one inside the other. Keep scenes and products apart.");
            }
        }
    }

    /// <summary>The folder that an input lies in, and whether files further down are read too.</summary>
    private static (string Folder, bool Searched) FolderOf(string input)
    {
        var path = InputSpec.Parse(input).Path;
        if (Place.IsFolder(path) || path.EndsWith('/'))
        {
            return (path, true);
        }

        var wildcard = path.IndexOfAny(['*', '?']);
        var folder = Address.Parent(wildcard < 0 ? path : path[..(wildcard + 1)]);
        return (string.IsNullOrEmpty(folder) ? "." : folder, wildcard >= 0 && path.Contains("**"));
    }

    private static bool IsWithin(string path, string folder)
    {
        if (Address.IsRemote(path) || Address.IsRemote(folder))
        {
            return $"{Address.Full(path)}/".StartsWith($"{Address.Full(folder)}/", StringComparison.Ordinal);
        }

        var relative = Path.GetRelativePath(ProtectedFiles.RealPath(folder), ProtectedFiles.RealPath(path));
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }
}
