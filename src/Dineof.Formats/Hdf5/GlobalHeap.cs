namespace Dineof.Formats.Hdf5;

/// <summary>A global heap collection. It holds the values of variable length, which here are sequences of one address each.</summary>
internal sealed class GlobalHeap
{
    /// <summary>What an attribute holds for a sequence: its length, the collection's address and the object's number.</summary>
    public const int SequenceSize = 16;

    private const int SmallestCollection = 4096;

    /// <summary>The prefix of the collection, and that of each object.</summary>
    private const int Prefix = 16;

    private readonly Hdf5Buffer _objects = new();
    private int _count;

    /// <summary>Where the collection will be written.</summary>
    public required long Address { get; init; }

    /// <summary>Stores a sequence, and returns what stands for it. None is shared, as HDF5 frees it when its attribute changes.</summary>
    public byte[] Add(long reference)
    {
        _count++;
        _objects.Short(_count).Zeros(6).Long(sizeof(long)).Long(reference);
        return new Hdf5Buffer().Int(1).Long(Address).Int(_count).ToArray();
    }

    public void Write(Hdf5Buffer file)
    {
        const int Version = 1;
        var size = Math.Max(SmallestCollection, Prefix + _objects.Length + Prefix);
        file.Bytes("GCOL"u8).Byte(Version).Zeros(3).Long(size).Bytes(_objects.Written);

        // Object 0 is the free space, and its size includes its prefix.
        var free = size - Prefix - _objects.Length;
        file.Zeros(8).Long(free).Zeros(free - Prefix);
    }
}
