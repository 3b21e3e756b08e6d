using System.Buffers.Binary;
using System.Numerics;

namespace Dineof.Formats.Hdf5;

/// <summary>
/// A fractal heap with the parameters that HDF5 gives one for attributes. Small objects share its one direct block. The others
/// are "huge": each lies by itself, and a tree finds it by its number.
/// </summary>
internal sealed class FractalHeap
{
    private const int IdSize = 8, OffsetSize = 5, TableWidth = 4;
    private const int SmallestBlock = 1 << 10, LargestBlock = 1 << 16, LargestInBlock = 1 << 12;

    /// <summary>The signature, version, heap's address and block's offset, which the block's checksum follows.</summary>
    private const int BlockChecksumAt = 4 + 1 + sizeof(long) + OffsetSize;

    private const int BlockPrefix = BlockChecksumAt + sizeof(uint);

    private readonly Hdf5Buffer _inBlock = new();
    private readonly List<byte[]> _ids = [];
    private readonly List<byte[]> _hugeRecords = [];
    private long _hugeBytes;

    private FractalHeap()
    {
    }

    public long Address { get; private set; }

    /// <summary>What finds each object, in the order given.</summary>
    public IReadOnlyList<byte[]> Ids => _ids;

    private int BlockSize => Math.Max(SmallestBlock, (int)BitOperations.RoundUpToPowerOf2((uint)(BlockPrefix + _inBlock.Length)));

    public static FractalHeap Write(Hdf5Buffer file, IReadOnlyList<byte[]> objects)
    {
        var heap = new FractalHeap();
        foreach (var item in objects)
        {
            var fitsInBlock = item.Length <= LargestInBlock && BlockPrefix + heap._inBlock.Length + item.Length <= LargestBlock;
            heap._ids.Add(fitsInBlock ? heap.AddToBlock(item) : heap.AddHuge(file, item));
        }

        var hugeTree =
            heap._hugeRecords.Count == 0 ? Hdf5Buffer.Undefined : LeafTree.Write(file, LeafTree.Kind.HugeObjects, heap._hugeRecords);
        var block = file.Length;
        heap.Address = block + heap.BlockSize;
        heap.WriteBlock(file);
        heap.WriteHeader(file, block, hugeTree);
        return heap;
    }

    private byte[] AddToBlock(byte[] item)
    {
        var id = new Hdf5Buffer().Byte(0).Integer(BlockPrefix + _inBlock.Length, OffsetSize).Short(item.Length);
        _inBlock.Bytes(item);
        return id.ToArray();
    }

    private byte[] AddHuge(Hdf5Buffer file, byte[] item)
    {
        const int Huge = 0x10;
        var number = _hugeRecords.Count + 1;
        _hugeRecords.Add(new Hdf5Buffer().Long(file.Length).Long(item.Length).Long(number).ToArray());
        _hugeBytes += item.Length;
        file.Bytes(item);
        return new Hdf5Buffer().Byte(Huge).Integer(number, IdSize - 1).ToArray();
    }

    /// <summary>The checksum is of the whole block, with zeros in its own place.</summary>
    private void WriteBlock(Hdf5Buffer file)
    {
        var block = new byte[BlockSize];
        new Hdf5Buffer().Bytes("FHDB"u8).Byte(0).Long(Address).Written.CopyTo(block);
        _inBlock.Written.CopyTo(block.AsSpan(BlockPrefix));
        BinaryPrimitives.WriteUInt32LittleEndian(block.AsSpan(BlockChecksumAt), Lookup3.Hash(block));
        file.Bytes(block);
    }

    /// <summary>The rest of the block is not declared free, so a program that adds an attribute starts another block.</summary>
    private void WriteHeader(Hdf5Buffer file, long block, long hugeTree)
    {
        const int BlocksHaveChecksums = 2;
        var start = file.Length;
        file.Bytes("FRHP"u8).Byte(0).Short(IdSize).Short(0).Byte(BlocksHaveChecksums).Int(LargestInBlock);
        file.Long(_hugeRecords.Count).Long(hugeTree);

        // Free space, and its manager.
        file.Long(0).Long(Hdf5Buffer.Undefined);

        // The space of the blocks, that which is allocated, where the next block would go, and the objects in them.
        file.Long(BlockSize).Long(BlockSize).Long(0).Long(_ids.Count - _hugeRecords.Count);

        // The size and number of the huge objects, and of the tiny ones that fit in their own identifier.
        file.Long(_hugeBytes).Long(_hugeRecords.Count).Long(0).Long(0);

        // The table of blocks, whose root has no rows because it is the direct block itself.
        file.Short(TableWidth).Long(BlockSize).Long(LargestBlock).Short(8 * OffsetSize).Short(1).Long(block).Short(0);
        file.Checksum(start);
    }
}
