using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tables;

/// <summary>Finds the tables among a command's inputs.</summary>
internal static class StationFiles
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".tab", ".txt"];

    /// <summary>True where every input is a table, a pattern for tables, or a folder that holds tables and no scenes.</summary>
    public static bool AreTables(IReadOnlyList<string> inputs) =>
        inputs.Count > 0 && InputSpec.ParseAll(inputs).All(spec => Place.IsFile(spec.Path) ? IsTable(spec.Path)
            : Place.IsFolder(spec.Path) ? Find(spec.Path).Count > 0 && !HoldsScenes(spec.Path)
            : IsTable(spec.Path) || (Find(spec.Path).Count > 0 && !HoldsScenes(spec.Path)));

    /// <summary>Reads the inputs as one table. A variable named after # wins over the options'.</summary>
    public static StationTable Read(IReadOnlyList<string> inputs, StationOptions options)
    {
        var specs = InputSpec.ParseAll(inputs).ToList();
        var files = specs.SelectMany(spec => Require(spec.Path));
        var variable = specs.Select(spec => spec.Variable).OfType<string>().Distinct().ToList() switch
        {
            [] => options.Variable,
            [var only] => only,
            var several =>
                throw Refusal.Of(
                    inputs[0], $"the inputs name several variables, {Refusal.List(several)}. Give further ones with {OptionNames.With}."),
        };
        return StationReader.Read([.. files.DistinctBy(Address.Full)], options with { Variable = variable });
    }

    /// <summary>The tables that a file, a folder or a glob stands for, in natural order.</summary>
    public static IEnumerable<string> Require(string path)
    {
        if (Find(path) is not [_, ..] found)
        {
            Place.RequireVisible(path);
            throw Refusal.Of(path, "there is no such table. Check the path.");
        }

        Place.ExpectFiles(found);
        return found.Order(InputList.NaturalOrder);
    }

    private static bool IsTable(string path) => Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static List<string> Find(string path)
    {
        try
        {
            return Place.IsFile(path) ? [path]
                : Place.IsFolder(path) ? Tables(new EarlierResults().Without([.. FilesIn(path)]))
                : Tables(Glob.Expand(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw FileRefusal.Unreadable(path, error);
        }
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Place.List(folder).Where(entry => !entry.IsFolder).Select(entry => entry.Path);

    /// <summary>Beside other tables, a .txt file is a note.</summary>
    private static List<string> Tables(IEnumerable<string> paths)
    {
        var byKind = paths.Where(path => IsTable(path) && !Glob.IsHidden(path))
            .ToLookup(path => path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase));
        return [.. byKind[!byKind.Contains(false)]];
    }

    private static bool HoldsScenes(string path)
    {
        try
        {
            return InputList.Expand([path]).Any(spec => !IsTable(spec.Path));
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
