namespace Dineof.Formats.Hdf5;

/// <summary>The chunks of a dataset, which their tree does not describe.</summary>
/// <param name="Lengths">A chunk's length along each dimension; empty for a dataset that has none.</param>
/// <param name="ValueSize">The bytes of one value.</param>
internal sealed record ChunkShape(IReadOnlyList<int> Lengths, int ValueSize)
{
    /// <summary>Zstandard packs a constant field most tightly, at some 30,000 to 1.</summary>
    private const int TightestPacking = 1 << 16;

    public static ChunkShape None { get; } = new([], 0);

    /// <summary>Of one chunk, unpacked.</summary>
    public double Bytes => Lengths.Aggregate((double)ValueSize, (bytes, length) => bytes * length);

    public bool CanBeginAt(long[] corner) => Lengths.Index().All(along => corner[along.Index] % along.Item == 0);

    /// <summary>A compression can also make a chunk a little larger.</summary>
    public bool CanBeStoredIn(long bytes) => bytes >= Bytes / TightestPacking && bytes <= (2 * Bytes) + 1024;
}
