namespace Dineof.Formats.Hdf5;

/// <summary>Attributes outside their object's header: the only place for one above 64 KiB, such as a long history.</summary>
/// <param name="Heap">The address of the <see cref="FractalHeap"/> that holds them.</param>
/// <param name="ByName">The address of their index by the hash of their names.</param>
/// <param name="ByCreation">The address of their index by creation order.</param>
internal sealed record DenseAttributes(long Heap, long ByName, long ByCreation)
{
    private static readonly Comparer<byte[]> ByBytes = Comparer<byte[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other));

    public static DenseAttributes None { get; } = new(Hdf5Buffer.Undefined, Hdf5Buffer.Undefined, Hdf5Buffer.Undefined);

    public static DenseAttributes Write(Hdf5Buffer file, IReadOnlyList<AttributeMessage> attributes)
    {
        var heap = FractalHeap.Write(file, [.. attributes.Select(attribute => attribute.Body)]);
        uint[] hashes = [.. attributes.Select(attribute => Lookup3.Hash(attribute.Name))];
        var orders = Enumerable.Range(0, attributes.Count);
        var byName = orders.OrderBy(order => hashes[order]).ThenBy(order => attributes[order].Name, ByBytes)
            .Select(order => Record(order).Int(hashes[order]).ToArray());
        var byCreation = orders.Select(order => Record(order).ToArray());
        return new(
            heap.Address,
            LeafTree.Write(file, LeafTree.Kind.AttributesByName, [.. byName]),
            LeafTree.Write(file, LeafTree.Kind.AttributesByCreation, [.. byCreation]));

        Hdf5Buffer Record(int order) => new Hdf5Buffer().Bytes(heap.Ids[order]).Byte(0).Int(order);
    }
}
