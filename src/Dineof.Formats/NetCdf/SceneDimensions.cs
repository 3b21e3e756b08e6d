namespace Dineof.Formats.NetCdf;

/// <summary>The dimensions along which scenes, rows and columns lie.</summary>
internal sealed record SceneDimensions(StoredDimension? Time, StoredDimension Y, StoredDimension X)
{
    /// <summary>The step that is read of a further dimension, such as depth.</summary>
    public (StoredDimension Dimension, int Index)? Level { get; init; }
}
