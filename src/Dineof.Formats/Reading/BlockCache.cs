namespace Dineof.Formats.Reading;

/// <summary>Keeps blocks until the budget is spent; then the least recently used give their buffers back.</summary>
internal sealed class BlockCache
{
    /// <summary>The budget where blocks span scenes, which is enough for the band of rows that is read through all of them.</summary>
    public const long SharedBudget = 96 << 20;

    private readonly Dictionary<long, LinkedListNode<Entry>> _byKey = [];
    private readonly LinkedList<Entry> _byUse = [];
    private long _bytes;

    /// <summary>The bytes to keep. The newest block is kept whatever its size.</summary>
    public long Budget { get; set; }

    public Block? Find(long key)
    {
        if (!_byKey.TryGetValue(key, out var node))
        {
            return null;
        }

        _byUse.Remove(node);
        _byUse.AddLast(node);
        return node.Value.Block;
    }

    /// <summary>Takes over a block. Those found earlier may not be used after this.</summary>
    public Block Add(long key, Block block)
    {
        Shrink(Budget - block.Bytes.Length);
        _bytes += block.Bytes.Length;
        _byKey[key] = _byUse.AddLast(new Entry(key, block));
        return block;
    }

    public void Clear() => Shrink(-1);

    private void Shrink(long bytes)
    {
        while (_bytes > bytes && _byUse.First is { Value: var (key, block) })
        {
            _byUse.RemoveFirst();
            _byKey.Remove(key);
            _bytes -= block.Bytes.Length;
            block.Return();
        }
    }

    private sealed record Entry(long Key, Block Block);
}
