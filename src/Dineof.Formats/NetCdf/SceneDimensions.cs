namespace Dineof.Formats.NetCdf;

/// <summary>The dimensions along which scenes, rows and columns lie.</summary>
internal sealed record SceneDimensions(StoredDimension? Time, StoredDimension Y, StoredDimension X)
{
    /// <summary>True where nothing but its place says that the time is one.</summary>
    public bool IsTimeGuessed { get; init; }

    /// <summary>A further dimension, such as depth.</summary>
    public LevelCursor? Level { get; init; }
}
