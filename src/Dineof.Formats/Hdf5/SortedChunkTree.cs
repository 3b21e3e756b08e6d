namespace Dineof.Formats.Hdf5;

/// <summary>The index of a dataset with several unlimited dimensions: a version 2 B-tree, sorted by the chunks' places.</summary>
internal sealed class SortedChunkTree : ChunkIndex
{
    private readonly int _recordSize, _countSize;
    private readonly long? _root;
    private readonly long _recordsInRoot;

    /// <summary>For each height, from the leaves up, the bytes in which a node tells of one child.</summary>
    private readonly List<int> _pointerSizes = [0];

    /// <param name="file">The file.</param>
    /// <param name="shape">The chunks.</param>
    /// <param name="address">Of the index's header.</param>
    public SortedChunkTree(StoredBytes file, ChunkShape shape, long address)
        : base(file, shape)
    {
        var header = Block(address, BlockPrefix + 12 + AddressSize + LengthSize).Skip(BlockPrefix);
        var room = header.Integer(4) - BlockPrefix - ChecksumSize;
        _recordSize = (int)header.Integer(2);
        var height = header.Integer(2);
        _root = NextAddress(header.Skip(2));
        _recordsInRoot = header.Integer(2);

        // A pointer has the child's address, its number of records and, unless it is a leaf, the number in and under it.
        // Each number takes as few bytes as the largest possible would.
        var mostUnder = room / _recordSize;
        _countSize = BytesFor(mostUnder);
        for (var level = 1; level <= height; level++)
        {
            var pointerSize = AddressSize + _countSize + (level > 1 ? BytesFor(mostUnder) : 0);
            var mostInNode = (room - pointerSize) / (_recordSize + pointerSize);
            mostUnder = checked(((mostInNode + 1) * mostUnder) + mostInNode);
            _pointerSizes.Add(pointerSize);
        }
    }

    public override StoredChunk? Find(long[] place)
    {
        var (address, count) = (_root, _recordsInRoot);
        for (var level = _pointerSizes.Count - 1; address is { } start; level--)
        {
            var node = Block(start, BlockPrefix + (count * _recordSize) + ((count + 1) * _pointerSizes[level])).Skip(BlockPrefix);
            var records = node.Part(count * _recordSize);
            var child = 0;
            for (; child < count; child++)
            {
                var entry = records.Part(_recordSize - (sizeof(long) * place.Length));
                var order = place.AsSpan().SequenceCompareTo(Array.ConvertAll(place, _ => records.Integer(sizeof(long))));
                if (order == 0)
                {
                    return ChunkOf(entry);
                }

                if (order < 0)
                {
                    break;
                }
            }

            (address, count) = level == 0 ? (null, 0) : (NextAddress(node.Skip(child * _pointerSizes[level])), node.Integer(_countSize));
        }

        return null;
    }

    private static int BytesFor(long number) => ((int)long.Log2(number) / 8) + 1;
}
