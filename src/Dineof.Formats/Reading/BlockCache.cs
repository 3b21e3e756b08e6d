namespace Dineof.Formats.Reading;

/// <summary>Decompressed chunks, tiles or strips. The least recently used go first once the budget is spent.</summary>
internal sealed class BlockCache
{
    /// <summary>The budget where blocks span scenes, which is enough for the band of rows that is read through all of them.</summary>
    public const long SharedBudget = 96 << 20;

    private readonly Dictionary<long, LinkedListNode<Block>> _byKey = [];
    private readonly LinkedList<Block> _byUse = [];
    private long _bytes;

    /// <summary>The bytes to keep. The newest block is kept whatever its size.</summary>
    public long Budget { get; set; }

    public bool Contains(long key) => _byKey.ContainsKey(key);

    public Memory<byte> Get(long key, Func<Memory<byte>> decode)
    {
        if (_byKey.TryGetValue(key, out var node))
        {
            _byUse.Remove(node);
            _byUse.AddLast(node);
            return node.Value.Bytes;
        }

        var bytes = decode();
        _bytes += bytes.Length;
        while (_bytes > Budget && _byUse.First is { Value: var oldest })
        {
            _byUse.RemoveFirst();
            _byKey.Remove(oldest.Key);
            _bytes -= oldest.Bytes.Length;
        }

        _byKey[key] = _byUse.AddLast(new Block(key, bytes));
        return bytes;
    }

    private sealed record Block(long Key, Memory<byte> Bytes);
}
