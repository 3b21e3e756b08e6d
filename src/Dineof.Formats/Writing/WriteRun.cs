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

    /// <summary>Encodes pieces on all the threads, and hands their bytes to <paramref name="store"/> one at a time and in order.</summary>
    public void ForEach(int count, Action<int, MemoryStream> encode, Action<int, Memory<byte>> store)
    {
        using var workers = new Workers(Threads, Cancellation);
        var buffers = Enumerable.Range(0, Math.Min(count, workers.Count * PiecesPerThread)).Select(_ => new MemoryStream()).ToArray();
        for (var first = 0; first < count; first += buffers.Length)
        {
            var batch = Math.Min(buffers.Length, count - first);
            workers.For(batch, (slot, _) =>
            {
                buffers[slot].SetLength(0);
                encode(first + slot, buffers[slot]);
            });

            for (var slot = 0; slot < batch; slot++)
            {
                store(first + slot, buffers[slot].GetBuffer().AsMemory(0, (int)buffers[slot].Length));
            }

            Progress?.Report((double)(first + batch) / count);
        }
    }
}
