namespace Dineof.Formats.Hdf5;

/// <summary>The version 1 B-tree that finds a dataset's chunks. They are counted with the last dimension fastest.</summary>
/// <param name="lengths">The dataset's shape.</param>
/// <param name="chunk">A chunk's shape.</param>
/// <param name="valueSize">The bytes of one value, which the tree counts as one more dimension.</param>
internal sealed class ChunkTree(IReadOnlyList<long> lengths, IReadOnlyList<int> chunk, int valueSize)
{
    /// <summary>Twice HDF5's default K for chunks. A version 2 superblock cannot state another.</summary>
    private const int NodeCapacity = 64;

    /// <summary>The signature, kind, level, number of children, and the addresses of both neighbours.</summary>
    private const int NodePrefix = 24;

    private readonly (long Address, int Bytes)[] _chunks =
        new (long, int)[lengths.Zip(chunk, (length, size) => (length + size - 1) / size).Aggregate(1L, (count, along) => count * along)];

    private int KeySize => (2 * sizeof(uint)) + (sizeof(long) * (chunk.Count + 1));

    private int NodeSize => NodePrefix + (NodeCapacity * sizeof(long)) + ((NodeCapacity + 1) * KeySize);

    /// <summary>Every one must be set before the tree is written.</summary>
    public ref (long Address, int Bytes) this[int index] => ref _chunks[index];

    /// <summary>Appends the nodes, from the leaves up, and returns the root's address.</summary>
    public long Write(Stream file)
    {
        List<long> children = [.. _chunks.Select(one => one.Address)];
        var chunksPerChild = 1L;
        for (var level = 0; level == 0 || children.Count > 1; level++)
        {
            var nodes = new List<long>();
            for (var first = 0; first < children.Count; first += NodeCapacity)
            {
                nodes.Add(file.Position);
                file.Write(Node(file.Position, level, children, first, chunksPerChild).Written);
            }

            children = nodes;
            chunksPerChild *= NodeCapacity;
        }

        return children[0];
    }

    /// <summary>Each child follows the key of its first chunk. One more key, that of whatever comes next, closes the node.</summary>
    private Hdf5Buffer Node(long address, int level, List<long> children, int first, long chunksPerChild)
    {
        const int OfChunks = 1;
        var end = Math.Min(first + NodeCapacity, children.Count);
        var node = new Hdf5Buffer(NodeSize).Bytes("TREE"u8).Byte(OfChunks).Byte(level).Short(end - first)
            .Long(first == 0 ? Hdf5Buffer.Undefined : address - NodeSize)
            .Long(end == children.Count ? Hdf5Buffer.Undefined : address + NodeSize);
        for (var child = first; child < end; child++)
        {
            WriteKey(node, child * chunksPerChild);
            node.Long(children[child]);
        }

        WriteKey(node, end * chunksPerChild);
        return node.Zeros(NodeSize - node.Length);
    }

    /// <summary>A chunk's size, the filters skipped for it, and its corner. Past the last chunk, that one's far corner.</summary>
    private void WriteKey(Hdf5Buffer node, long index)
    {
        var isPastTheEnd = index >= _chunks.Length;
        node.Int(isPastTheEnd ? 0 : _chunks[index].Bytes).Int(0);
        var corner = CornerOf(isPastTheEnd ? _chunks.Length - 1 : index);
        for (var d = 0; d < chunk.Count; d++)
        {
            node.Long(corner[d] + (isPastTheEnd ? chunk[d] : 0));
        }

        node.Long(isPastTheEnd ? valueSize : 0);
    }

    private long[] CornerOf(long index)
    {
        var corner = new long[chunk.Count];
        for (var d = chunk.Count - 1; d >= 0; d--)
        {
            var chunksAlong = (lengths[d] + chunk[d] - 1) / chunk[d];
            corner[d] = index % chunksAlong * chunk[d];
            index /= chunksAlong;
        }

        return corner;
    }
}
