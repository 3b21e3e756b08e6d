using System.Numerics;

namespace Dineof.Formats.Hdf5;

/// <summary>A version 2 B-tree whose nodes are made so large that one leaf holds all its records.</summary>
internal static class LeafTree
{
    private const int SmallestNode = 512;

    /// <summary>The signature, version, kind and checksum.</summary>
    private const int NodeOverhead = 10;

    /// <summary>How full a node is, in per cent, when HDF5 splits it or merges it with another.</summary>
    private const int SplitAt = 100, MergeAt = 40;

    public enum Kind
    {
        HugeObjects = 1,
        AttributesByName = 8,
        AttributesByCreation = 9,
    }

    /// <summary>Appends a tree of one or more sorted records of equal size, and returns its address.</summary>
    public static long Write(Hdf5Buffer file, Kind kind, IReadOnlyList<byte[]> records)
    {
        var recordSize = records[0].Length;
        var nodeSize = Math.Max(SmallestNode, (int)BitOperations.RoundUpToPowerOf2((uint)(NodeOverhead + (records.Count * recordSize))));
        var leaf = file.Length;
        file.Bytes("BTLF"u8).Byte(0).Byte((int)kind);
        foreach (var record in records)
        {
            file.Bytes(record);
        }

        file.Checksum(leaf);
        file.Zeros(leaf + nodeSize - file.Length);

        const int Depth = 0;
        var header = file.Length;
        file.Bytes("BTHD"u8).Byte(0).Byte((int)kind).Int(nodeSize).Short(recordSize).Short(Depth).Byte(SplitAt).Byte(MergeAt)
            .Long(leaf).Short(records.Count).Long(records.Count)
            .Checksum(header);
        return header;
    }
}
