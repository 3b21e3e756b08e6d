using Dineof.Formats.GeoTiff;
using Dineof.Formats.Gher;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Catalogue;

/// <summary>The one place that chooses a reader for a file.</summary>
internal static class SceneFiles
{
    public static (ISceneFile File, bool IsGzipped) Open(InputSpec spec, ReadOptions options) => Stores.IsStore(spec.Path)
        ? (NetCdfSceneFile.Open(NetCdfFile.Open(spec.Path), spec.Variable ?? options.Variable, options), false)
        : OpenFile(spec, options);

    /// <summary>
    /// The variables of a NetCDF file or a store of which each could be the main one, by name unless it lists them. Others have none.
    /// </summary>
    public static List<string> Quantities(string path, bool isGridded)
    {
        using var input = Stores.IsStore(path) ? null : InputFile.Open(path);
        if (input is not null && FileSignature.Require(input) is SourceFormat.GeoTiff or SourceFormat.Gher)
        {
            return [];
        }

        using var file = input is null ? NetCdfFile.Open(path) : NetCdfFile.Open(input);
        var products = KnownProducts.Find(file.Path, file.Attributes, [.. file.Variables.Select(other => other.Name)], isGridded);
        var order = (file.Attributes.Text(CfAttributes.VariableOrder) ?? "").Split(' ');
        var names = MainVariable.Candidates(file, [.. products], ReadPurpose.Data).Select(variable => variable.FullName);
        return [.. names.OrderBy(name => Array.IndexOf(order, name)).ThenBy(name => name, StringComparer.Ordinal)];
    }

    private static (ISceneFile File, bool IsGzipped) OpenFile(InputSpec spec, ReadOptions options) => InputFile.Open(spec.Path, input =>
    {
        var variable = spec.Variable ?? options.Variable;
        ISceneFile file = FileSignature.Require(input) switch
        {
            SourceFormat.GeoTiff => new GeoTiffSceneFile(input, variable, options),
            SourceFormat.Gher => new GherSceneFile(input, variable, options),
            _ => NetCdfSceneFile.Open(NetCdfFile.Open(input), variable, options),
        };
        return (file, input.IsGzipped);
    });
}
