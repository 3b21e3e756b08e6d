using Dineof.Formats.Model;

namespace Dineof.Formats.Zarr;

/// <summary>What a store says of one array, in terms that serve both versions.</summary>
internal sealed record ZarrArray
{
    /// <summary>Where its chunks lie.</summary>
    public required string Folder { get; init; }

    /// <summary>The name with its groups, as in <c>geophysical_data/sst</c>.</summary>
    public required string FullName { get; init; }

    public required int[] Shape { get; init; }

    /// <summary>One for each dimension; null where it has none.</summary>
    public required IReadOnlyList<string?> DimensionNames { get; init; }

    public required ZarrType Type { get; init; }

    public required Attributes Attributes { get; init; }

    /// <summary>One element of a chunk that was never written, little-endian.</summary>
    public required byte[] Fill { get; init; }

    /// <summary>False where the store gives no fill value.</summary>
    public required bool DeclaresFill { get; init; }

    /// <summary>Of the format: 2 or 3.</summary>
    public required int Version { get; init; }

    /// <summary>The shape of what one file holds: a chunk, or a shard of them.</summary>
    public required int[] FileShape { get; init; }

    public required ChunkCoding Coding { get; init; }

    /// <summary>What comes before the indices in a file's name: <c>c</c> or nothing.</summary>
    public string? KeyPrefix { get; init; }

    public required string KeySeparator { get; init; }

    /// <summary>The shape of what is decoded at one time.</summary>
    public int[] ChunkShape => Coding.Shards?.ChunkShape ?? FileShape;

    public double ChunkBytes => ChunkShape.Aggregate((double)Type.Size, (bytes, length) => bytes * length);

    /// <summary>The name of the file at a place in the grid of files.</summary>
    public string KeyOf(IEnumerable<int> place) =>
        string.Join(KeySeparator, place.Select(index => $"{index}").Prepend(KeyPrefix).OfType<string>().DefaultIfEmpty("0"));
}
