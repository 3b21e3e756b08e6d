using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Workflows.Daily;

/// <summary>Opens the maps of a product that is already written, in whichever format it has.</summary>
internal static class ProductMaps
{
    /// <summary>Any of the maps in a file, for its grid.</summary>
    public static ISceneSource OpenAny(string path) =>
        Open(path, file => file.Variables.FirstOrDefault(variable => variable.Dimensions.Count >= 3));

    /// <summary>The analysis of a variable, or its fill where the method gives none.</summary>
    /// <param name="files">One day's files, of which one holds values.</param>
    /// <param name="variable">The input's name for it.</param>
    public static ISceneSource OpenAnalysis(IReadOnlyList<ProductFile> files, string variable)
    {
        var values = files.First(file => file.HoldsValues);
        var ofTiffs = IsTiff(values.Name) ? files.FirstOrDefault(file => file.Name == $"analysis/{values.Day:O}.tif") : null;
        var name = new NetCdfDocument().FreeName(variable);
        return Open((ofTiffs ?? values).Path, file => file.Find($"{name}_analysis") ?? file.Find(name) ?? file.Require("analysed_sst"));
    }

    private static bool IsTiff(string path) => path.EndsWith(".tif", StringComparison.Ordinal);

    private static ISceneSource Open(string path, Func<NetCdfFile, StoredVariable?> choose)
    {
        if (!IsTiff(path))
        {
            using var file = NetCdfFile.Open(path);
            path = $"{path}#{choose(file)?.Name}";
        }

        return SceneSources.Open([path], new() { Purpose = ReadPurpose.Overlay });
    }
}
