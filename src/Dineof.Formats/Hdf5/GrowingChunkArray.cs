using System.Numerics;

namespace Dineof.Formats.Hdf5;

/// <summary>
/// The index of a dataset with one unlimited dimension, which HDF5 calls an extensible array. Its root holds the first few entries.
/// The others lie in blocks, in tiers that each hold twice as many as the one before. The root lists the blocks of the first tiers,
/// and each later tier has a list of its own.
/// </summary>
internal sealed class GrowingChunkArray : ChunkIndex
{
    private readonly long[] _mostChunks;
    private readonly int _unlimited, _entrySize, _offsetSize, _inRoot, _smallestBlock, _tiers, _tiersInRoot, _blocksInRoot;
    private readonly long _pageLength;
    private readonly long? _root;

    /// <param name="file">The file.</param>
    /// <param name="shape">The chunks.</param>
    /// <param name="address">Of the index's header.</param>
    /// <param name="mostChunks">Along each dimension; 0 along the unlimited one.</param>
    public GrowingChunkArray(StoredBytes file, ChunkShape shape, long address, long[] mostChunks)
        : base(file, shape)
    {
        _mostChunks = mostChunks;
        _unlimited = Array.IndexOf(mostChunks, 0);
        var header = Block(address, BlockPrefix + 6 + (6 * LengthSize) + AddressSize).Skip(BlockPrefix);
        _entrySize = (int)header.Integer(1);
        var countBits = (int)header.Integer(1);
        _inRoot = (int)header.Integer(1);
        _smallestBlock = (int)header.Integer(1);
        var shortestList = (int)header.Integer(1);
        _pageLength = 1L << (int)header.Integer(1);
        _root = NextAddress(header.Skip(6 * LengthSize));
        _offsetSize = (countBits + 7) / 8;
        _tiers = 1 + countBits - int.Log2(_smallestBlock);
        _tiersInRoot = 2 * int.Log2(shortestList);
        _blocksInRoot = 2 * (shortestList - 1);
    }

    private int Prefix => BlockPrefix + AddressSize;

    public override StoredChunk? Find(long[] place)
    {
        if (_root is not { } address)
        {
            return null;
        }

        // The unlimited dimension is counted as the slowest, wherever it stands.
        var number = Number(Enumerable.Range(0, place.Length).OrderBy(d => d != _unlimited).Select(d => (place[d], _mostChunks[d])));
        var root = Block(address, Prefix + (_inRoot * _entrySize) + ((_blocksInRoot + _tiers - _tiersInRoot) * AddressSize)).Skip(Prefix);
        return number < _inRoot
            ? ChunkOf(root.Skip(number * _entrySize).Part(_entrySize))
            : InTiers(root.Skip(_inRoot * _entrySize), number - _inRoot);
    }

    private static long BlocksOf(int tier) => 1L << (tier / 2);

    private StoredChunk? InTiers(Fields addresses, long number)
    {
        var tier = BitOperations.Log2((ulong)(number / _smallestBlock) + 1);
        var blockLength = (long)_smallestBlock << ((tier + 1) / 2);
        var (block, entry) = Math.DivRem(number - (((1L << tier) - 1) * _smallestBlock), blockLength);
        if (tier < _tiersInRoot)
        {
            var earlier = Enumerable.Range(0, tier).Sum(BlocksOf);
            return InBlock(NextAddress(addresses.Skip((earlier + block) * AddressSize)), blockLength, entry);
        }

        if (NextAddress(addresses.Skip((_blocksInRoot + tier - _tiersInRoot) * AddressSize)) is not { } address)
        {
            return null;
        }

        // Where blocks are cut into pages, the list begins with a bit for each page that was written.
        var pages = blockLength > _pageLength ? blockLength / _pageLength : 0;
        var bitmapSize = BlocksOf(tier) * ((pages + 7) / 8);
        var list = Block(address, Prefix + _offsetSize + bitmapSize + (BlocksOf(tier) * AddressSize)).Skip(Prefix + _offsetSize);
        var bitmap = list.Part(bitmapSize);
        return pages == 0 || HasBit(bitmap, (block * pages) + (entry / _pageLength))
            ? InBlock(NextAddress(list.Skip(block * AddressSize)), blockLength, entry)
            : null;
    }

    private StoredChunk? InBlock(long? block, long length, long entry)
    {
        var prefix = Prefix + _offsetSize;
        return block is not { } address ? null
            : length > _pageLength ? InPages(address + prefix + ChecksumSize, _pageLength, length, _entrySize, entry)
            : ChunkOf(Block(address, prefix + (length * _entrySize)).Skip(prefix + (entry * _entrySize)).Part(_entrySize));
    }
}
