namespace Dineof.Formats.Hdf5;

/// <summary>
/// The version 1 B-tree, in which NetCDF-4 keeps its chunks. PureHDF reads those itself, but one at a time, and cannot tell beforehand
/// where they lie.
/// </summary>
internal sealed class OlderChunkTree(StoredBytes file, ChunkShape shape, long root)
{
    private const string What = "the index of its chunks";

    private readonly Dictionary<long, Node> _nodes = [];

    /// <inheritdoc cref="ChunkIndex.Find"/>
    public StoredChunk? Find(long[] place)
    {
        long[] corner = [.. place.Zip(shape.Lengths, (index, length) => index * length)];
        var node = NodeAt(root);
        while (Array.FindLast(node.Children, child => child.Corner.AsSpan().SequenceCompareTo(corner) <= 0) is { } child)
        {
            if (node.Level == 0)
            {
                return child.Corner.AsSpan().SequenceEqual(corner) ? child.Stored : null;
            }

            var below = NodeAt(child.Stored.Address);
            node = below.Level < node.Level ? below : throw new InvalidDataException($"{What} has no end");
        }

        return null;
    }

    private Node NodeAt(long address)
    {
        if (_nodes.TryGetValue(address, out var known))
        {
            return known;
        }

        // A signature, a kind, the level and the number of children come before the addresses of two neighbours.
        var size = file.Superblock.AddressSize;
        var head = new Fields(file.Read(address, 8, What)).Skip(5);
        var (level, children) = (head.Integer(1), new Child[head.Integer(2)]);
        var entrySize = (2 * sizeof(uint)) + ((shape.Lengths.Count + 1) * sizeof(long)) + size;
        var fields = new Fields(file.Read(address + 8 + (2 * size), (long)children.Length * entrySize, What));
        for (var index = 0; index < children.Length; index++)
        {
            var (length, skippedFilters) = (fields.Integer(sizeof(uint)), (uint)fields.Integer(sizeof(uint)));
            long[] corner = [.. shape.Lengths.Select(_ => fields.Integer(sizeof(long)))];
            children[index] = new(corner, new(fields.Skip(sizeof(long)).Integer(size), length, skippedFilters));
        }

        return _nodes[address] = new(level, children);
    }

    private sealed record Node(long Level, Child[] Children);

    /// <summary>A chunk, or a node with the chunks from that corner on.</summary>
    private sealed record Child(long[] Corner, StoredChunk Stored);
}
