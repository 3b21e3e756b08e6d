using Dineof.Filling;
using Dineof.Tiling;

namespace Dineof.Formats.Tiles;

/// <summary>What the files of one plan's tiles have in common.</summary>
/// <param name="Id">32 hexadecimal digits that tell this plan's tiles from any other's.</param>
/// <param name="Layout">Where each tile lies, and the sea in it.</param>
/// <param name="Layers">The maps that each holds.</param>
internal sealed record TileSet(string Id, TileLayout Layout, IReadOnlyList<FillLayer> Layers)
{
    /// <summary>
    /// Version 2 has a new identity, and its tiles may cross the date line and end with their errors' signs. In version 3, what the
    /// settings leave open is inferred from the inputs, and tiles may hold the analysis and the time to an observation.
    /// </summary>
    public const int NewestVersion = 3;

    /// <summary>The format of the plan. Its tiles carry the same, whichever program fills them.</summary>
    public int Version { get; private init; } = NewestVersion;

    /// <summary>The same tiles in a stored plan's format, with the layers that it has room for.</summary>
    public TileSet InVersion(int version) => this with
    {
        Version = version,
        Layers = version >= 3 ? Layers : [.. Layers.Except([FillLayer.Analysis, FillLayer.AnalysisError, FillLayer.TimeToObservation])],
    };
}
