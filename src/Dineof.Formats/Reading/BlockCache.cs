namespace Dineof.Formats.Reading;

/// <summary>Keeps blocks until the budget is spent; then the least recently used give their buffers back.</summary>
internal sealed class BlockCache
{
    /// <summary>The budget where blocks span scenes, which is enough for the band of rows that is read through all of them.</summary>
    public const long SharedBudget = 96 << 20;

    private readonly Dictionary<long, LinkedListNode<CachedBlock>> _byKey = [];
    private readonly LinkedList<CachedBlock> _byUse = [];
    private long _bytes;

    /// <summary>The bytes to keep. The newest block is kept whatever its size.</summary>
    public long Budget { get; set; }

    /// <summary>All the chunks that a read touches. Where they reach well beyond it, the next reads will want them too.</summary>
    public static long BudgetFor(int[] chunks, int valueSize, int[] start, int[] count)
    {
        double touched = valueSize, wanted = touched;
        for (var d = 0; d < chunks.Length; d++)
        {
            touched *= (double)chunks[d] * (((start[d] + count[d] - 1) / chunks[d]) - (start[d] / chunks[d]) + 1);
            wanted *= count[d];
        }

        var spansScenes = chunks.Where((length, d) => length > 1 && count[d] == 1).Any();
        return (long)Math.Min(spansScenes ? Math.Max(2 * touched, Math.Min(SharedBudget, 64 * wanted)) : touched, 2.0 * Limits.BlockBytes);
    }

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
        _byKey[key] = _byUse.AddLast(new CachedBlock(key, block));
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

    private sealed record CachedBlock(long Key, Block Block);
}
