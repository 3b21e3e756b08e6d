namespace Dineof.Formats.Zarr;

/// <summary>A shard is a file of several chunks, with an index that gives the offset and length of each.</summary>
/// <param name="ChunkShape">The shape of its chunks.</param>
/// <param name="IndexIsFirst">True where the index opens the file, and false where it closes it.</param>
/// <param name="IndexIsBigEndian">The order of the bytes of its numbers.</param>
/// <param name="IndexHasChecksum">True where a CRC-32C follows it.</param>
internal sealed record ShardLayout(int[] ChunkShape, bool IndexIsFirst, bool IndexIsBigEndian, bool IndexHasChecksum);
