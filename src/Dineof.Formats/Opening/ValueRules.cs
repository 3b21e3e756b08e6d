using Dineof.Formats.Values;

namespace Dineof.Formats.Opening;

/// <summary>What is done to a file's values beyond decoding them.</summary>
internal sealed record ValueRules
{
    /// <summary>False gives the values before the quality rules.</summary>
    public bool Screens { get; init; } = true;

    /// <summary>Null where the files are taken at their word.</summary>
    public UsualValues? Usual { get; init; }

    /// <summary>False for a tile, which is too small a part to tell its scene's scale by.</summary>
    public bool MayRefuse { get; init; } = true;
}
