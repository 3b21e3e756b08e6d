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
    /// <param name="chunks">Their shape.</param>
    /// <param name="valueSize">The bytes of one value.</param>
    /// <param name="start">The read's corner.</param>
    /// <param name="count">Its shape.</param>
    /// <param name="sweep">A dimension along which the read is repeated from end to end before it moves on, and its length.</param>
    public static long BudgetFor(int[] chunks, int valueSize, int[] start, int[] count, (int Dimension, int Length)? sweep = null)
    {
        double touched = valueSize, wanted = touched, swept = touched;
        for (var d = 0; d < chunks.Length; d++)
        {
            var along = (double)chunks[d] * (((start[d] + count[d] - 1) / chunks[d]) - (start[d] / chunks[d]) + 1);
            touched *= along;
            wanted *= count[d];
            swept *= d == sweep?.Dimension ? Math.Ceiling((double)sweep.Value.Length / chunks[d]) * chunks[d] : along;
        }

        var spansScenes = chunks.Where((length, d) => length > 1 && count[d] == 1).Any();
        var shared = Math.Max(Math.Max(2 * touched, swept), Math.Min(SharedBudget, 64 * wanted));
        return (long)Math.Min(spansScenes ? shared : touched, 2.0 * Limits.BlockBytes);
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
