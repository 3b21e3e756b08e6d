namespace Dineof.Formats.NetCdf;

/// <summary>The dimensions along which scenes, rows and columns lie.</summary>
internal sealed record SceneDimensions(StoredDimension? Time, StoredDimension Y, StoredDimension X)
{
    /// <summary>A further dimension, such as depth.</summary>
    public LevelCursor? Level { get; init; }
}
