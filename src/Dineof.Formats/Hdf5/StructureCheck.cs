using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Dineof.Formats.Hdf5;

/// <summary>
/// Checks each structure of a file before PureHDF first parses it. PureHDF verifies no checksum and believes every count, so a damaged
/// byte could change a scale factor in silence, or make it allocate gigabytes.
/// </summary>
internal sealed class StructureCheck(StoredBytes file)
{
    private const int LargestHeapBlock = 1 << 24;

    private readonly HashSet<long> _sound = [];

    /// <summary>The chunks of the dataset that is being read.</summary>
    public ChunkShape Chunks { get; set; } = ChunkShape.None;

    private int AddressSize => file.Superblock.AddressSize;

    private int LengthSize => file.Superblock.LengthSize;

    /// <summary>Checks whatever begins at an address, if it has a signature that is known here.</summary>
    public void At(long address)
    {
        if (_sound.Contains(address))
        {
            return;
        }

        var start = file.Peek(address, 32);
        var fields = new Fields(start.AsMemory(Math.Min(4, start.Length)));
        switch (Encoding.ASCII.GetString(start, 0, Math.Min(4, start.Length)))
        {
            case "OHDR":
                HeaderCheck.Run(file, address);
                break;
            case "SNOD":
                CheckSymbols(address, count: fields.Skip(2).Integer(2));
                break;
            case "TREE" when fields.Integer(1) == 1:
                CheckChunkNode(address, level: fields.Integer(1), children: fields.Integer(2));
                break;
            case "HEAP":
                var size = fields.Skip(4).Integer(LengthSize);
                file.Require(fields.Skip(LengthSize).Integer(AddressSize), size, "a group's list of names");
                break;
            case "GCOL":
                CheckGlobalHeap(address, size: fields.Skip(4).Integer(LengthSize));
                break;
            case "FRHP":
                var filterBytes = fields.Skip(3).Integer(2);
                var filters = filterBytes > 0 ? LengthSize + 4 + filterBytes : 0;
                RequireChecksum(address, 22 + (12 * LengthSize) + (3 * AddressSize) + filters, "a heap of attributes or links");
                break;
            case "FHDB":
                CheckHeapBlock(address, heap: fields.Skip(1).Integer(AddressSize));
                break;
            case "BTHD":
                CheckIndex(address);
                break;
            case ['\x03', '\0' or '\x02', _, _]:
                NoteAttribute(address, new(start));
                break;
        }

        _sound.Add(address);
    }

    private void RequireChecksum(long address, long size, string what) =>
        Fields.RequireChecksum(file.Read(address, size + sizeof(uint), what), what);

    /// <summary>
    /// An object with many attributes keeps them in a heap, where they have no signature. One is known by its version, 3, by flags that say
    /// that its type is its own, and by a name of the stated length.
    /// </summary>
    private void NoteAttribute(long address, Fields prefix)
    {
        const int PrefixSize = 9;
        var nameSize = prefix.Left < PrefixSize ? 0 : (int)prefix.Skip(2).Integer(2);
        if (nameSize > 1 && Array.IndexOf(file.Peek(address + PrefixSize, nameSize), (byte)0) == nameSize - 1)
        {
            var start = address + PrefixSize + nameSize;
            file.OlderVersions.NoteDatatype(new(file.Peek(start, (int)prefix.Integer(2)), start));
        }
    }

    /// <summary>A version 2 B-tree. Two levels hold hundreds of attributes, and the nodes of a deeper one are not checked.</summary>
    private void CheckIndex(long address)
    {
        const string What = "an index";
        const int NodePrefix = 6;
        var size = 18 + AddressSize + LengthSize;
        RequireChecksum(address, size, What);
        var header = new Fields(file.Read(address, size, What)).Skip(NodePrefix);
        var nodeSize = header.Integer(4);
        var recordSize = Math.Max(1, header.Integer(2));
        var depth = header.Integer(2);
        var root = header.Skip(2).Integer(AddressSize);
        var records = header.Integer(2);
        if (records == 0 || depth > 1)
        {
            return;
        }

        // After its records, an inner node has each leaf's address and number of records, in as few bytes as the most would need.
        var countSize = (BitOperations.Log2((ulong)((nodeSize - NodePrefix - sizeof(uint)) / recordSize)) / 8) + 1;
        var pointersAt = NodePrefix + (records * recordSize);
        var pointersSize = depth * (records + 1) * (AddressSize + countSize);
        RequireChecksum(root, pointersAt + pointersSize, What);
        var pointers = new Fields(file.Read(root + pointersAt, pointersSize, What));
        while (pointers.Left > 0)
        {
            RequireChecksum(pointers.Integer(AddressSize), NodePrefix + (pointers.Integer(countSize) * recordSize), What);
        }
    }

    /// <summary>The members of an old-style group. Their headers may be of version 1, which has no signature.</summary>
    private void CheckSymbols(long address, long count)
    {
        const int EntryEnd = 24;
        var entries = new Fields(file.Read(address + 8, count * ((2 * AddressSize) + EntryEnd), "a group's list of members"));
        while (entries.Left > 0)
        {
            const int SoftLink = 2;
            var header = entries.Skip(AddressSize).Integer(AddressSize);
            if (entries.Part(EntryEnd).Integer(4) != SoftLink)
            {
                HeaderCheck.Run(file, header);
            }
        }
    }

    /// <summary>Chunks must be in order, or some would not be found and pass for gaps. Each must lie in the file.</summary>
    private void CheckChunkNode(long address, long level, long children)
    {
        const string What = "the index of its chunks";
        var keySize = 8 + (8 * (Chunks.Lengths.Count + 1));
        var node = new Fields(file.Read(address + 8 + (2 * AddressSize), children * (keySize + AddressSize), What));
        long[] previous = [];
        while (node.Left > 0)
        {
            var bytes = node.Integer(4);
            node.Skip(4);
            long[] corner = [.. Enumerable.Range(0, Chunks.Lengths.Count + 1).Select(_ => node.Integer(8))];
            var child = node.Integer(AddressSize);
            var isSound = corner.AsSpan().SequenceCompareTo(previous) > 0 && Chunks.CanBeginAt(corner)
                && (level > 0 ? LevelOf(child) == level - 1 : file.Holds(child, bytes) && Chunks.CanBeStoredIn(bytes));
            previous = isSound ? corner : throw new InvalidDataException($"{What} does not fit them");
        }

        int LevelOf(long child) => file.Peek(child, 6) is [(byte)'T', _, _, _, _, var own] ? own : -1;
    }

    private void CheckGlobalHeap(long address, long size)
    {
        var prefix = 8 + LengthSize;
        var objects = new Fields(file.Read(address, size, "a heap of text")).Skip(prefix);

        // Object 0 is the free space at the end.
        while (objects.Left > prefix && objects.Integer(2) != 0)
        {
            var length = objects.Skip(6).Integer(LengthSize);
            objects.Skip(length).Skip(Math.Min(-length & 7, objects.Left));
        }
    }

    /// <summary>A block's size is the heap's smallest times a power of two. Its checksum covers it, with zeros in its own place.</summary>
    private void CheckHeapBlock(long address, long heap)
    {
        const string What = "a block of attributes or links";
        const int BlocksHaveChecksums = 2;
        var header = new Fields(file.Read(heap, 18 + (12 * LengthSize) + (2 * AddressSize), What));
        var isFiltered = header.Skip(7).Integer(2) > 0;
        if (isFiltered || (header.Integer(1) & BlocksHaveChecksums) == 0)
        {
            return;
        }

        var smallest = header.Skip(6 + (10 * LengthSize) + (2 * AddressSize)).Integer(LengthSize);
        var largest = Math.Min(header.Integer(LengthSize), LargestHeapBlock);
        var checksumAt = 5 + AddressSize + (int)((header.Integer(2) + 7) / 8);
        for (var size = smallest; size > checksumAt + sizeof(uint) && size <= largest && file.Holds(address, size); size *= 2)
        {
            var block = file.Read(address, size, What);
            var stored = BinaryPrimitives.ReadUInt32LittleEndian(block.AsSpan(checksumAt));
            block.AsSpan(checksumAt, sizeof(uint)).Clear();
            if (Lookup3.Hash(block) == stored)
            {
                return;
            }
        }

        throw new InvalidDataException($"{What} does not match its checksum");
    }
}
