namespace Dineof.Formats.NetCdf;

/// <summary>A dimension of an open file. Variables that share it share the instance.</summary>
internal sealed class StoredDimension(string name, int length, bool isUnlimited)
{
    public string Name => name;

    /// <summary>An unlimited dimension is as long as its longest variable.</summary>
    public int Length { get; set; } = length;

    public bool IsUnlimited => isUnlimited;
}
