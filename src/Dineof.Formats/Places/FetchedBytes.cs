using System.Collections.Concurrent;

namespace Dineof.Formats.Places;

/// <summary>Bounds the memory that a job's fetched bytes take. The oldest go first.</summary>
/// <param name="memory">All that the job may take.</param>
internal sealed class FetchedBytes(long memory)
{
    private readonly long _budget = Math.Clamp(memory / 16, 16 << 20, 256 << 20);
    private readonly ConcurrentQueue<(int Bytes, Action Drop)> _pieces = [];
    private long _bytes;

    /// <summary>How much one reader may ask for before it needs it, and still find it there.</summary>
    public long MostAhead => _budget / 4;

    public void Add(int bytes, Action drop)
    {
        Interlocked.Add(ref _bytes, bytes);
        _pieces.Enqueue((bytes, drop));
    }

    /// <summary>Dropping a piece takes its file's lock, so the caller must hold none.</summary>
    public void Trim()
    {
        while (Interlocked.Read(ref _bytes) > _budget && _pieces.TryDequeue(out var oldest))
        {
            Interlocked.Add(ref _bytes, -oldest.Bytes);
            oldest.Drop();
        }
    }
}
