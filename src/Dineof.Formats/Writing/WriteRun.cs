using Dineof.Kernels;

namespace Dineof.Formats.Writing;

/// <summary>How a write is carried out. None of it changes the bytes that are written.</summary>
/// <param name="Threads">The number of threads; 0 uses every core.</param>
/// <param name="Progress">Told the share that is done, 0 to 1.</param>
/// <param name="Cancellation">Stops the write between pieces.</param>
internal sealed record WriteRun(int Threads = 0, IProgress<double>? Progress = null, CancellationToken Cancellation = default)
{
    /// <summary>Pieces for each thread in a batch: enough to even out their costs, few enough to hold in memory.</summary>
    private const int PiecesPerThread = 8;

    /// <summary>Does independent pieces of work on all the threads.</summary>
    public void ForEach(int count, Action<int> work) => ForEach(count, (piece, _) => work(piece), (_, _) => { });

    /// <summary>
    /// Encodes pieces on all the threads, and hands their bytes to <paramref name="store"/> one at a time and in order.
    /// One batch is stored while the next is encoded.
    /// </summary>
    public void ForEach(int count, Action<int, MemoryStream> encode, Action<int, Memory<byte>> store)
    {
        using var workers = new Workers(Threads, Cancellation);
        var batch = workers.Count * PiecesPerThread;
        var buffers = Enumerable.Range(0, Math.Min(count, 2 * batch)).Select(_ => new MemoryStream()).ToArray();
        var stored = 0;
        for (var first = 0; stored < count; first += batch)
        {
            var encoded = Math.Min(first, count);
            workers.For(1 + Math.Min(batch, count - encoded), (task, _) =>
            {
                if (task == 0)
                {
                    StoreUpTo(encoded);
                    return;
                }

                var piece = encoded + task - 1;
                buffers[piece % buffers.Length].SetLength(0);
                encode(piece, buffers[piece % buffers.Length]);
            });
            if (stored > 0)
            {
                Progress?.Report((double)stored / count);
            }
        }

        void StoreUpTo(int end)
        {
            for (; stored < end; stored++)
            {
                var buffer = buffers[stored % buffers.Length];
                store(stored, buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
            }
        }
    }
}
