namespace Dineof.Formats.Zarr;

/// <summary>How a chunk's values became bytes.</summary>
/// <param name="Order">The dimensions as they are stored, slowest first.</param>
internal sealed record ChunkCoding(int[] Order)
{
    public bool IsBigEndian { get; init; }

    /// <summary>What undoes each step on the bytes, in the order in which the steps were taken.</summary>
    public IReadOnlyList<ByteDecoder> Steps { get; init; } = [];

    /// <summary>Null where each chunk has a file of its own.</summary>
    public ShardLayout? Shards { get; init; }

    /// <summary>The first thing that cannot be decoded, in words that follow "uses".</summary>
    public string? Unsupported { get; init; }

    public ChunkCoding Refusing(string what) => this with { Unsupported = Unsupported ?? what };
}
