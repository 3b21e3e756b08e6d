using Dineof.Formats.GeoTiff;
using Dineof.Formats.Gher;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Catalogue;

/// <summary>The one place that chooses a reader for a file.</summary>
internal static class SceneFiles
{
    public static (ISceneFile File, bool IsGzipped) Open(InputSpec spec, ReadOptions options) => Stores.IsStore(spec.Path)
        ? (NetCdfSceneFile.Open(NetCdfFile.Open(spec.Path), spec.Variable ?? options.Variable, options), false)
        : OpenFile(spec, options);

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
