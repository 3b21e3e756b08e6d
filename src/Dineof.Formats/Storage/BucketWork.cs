using System.Collections.Concurrent;
using Dineof.Formats.Places;

namespace Dineof.Formats.Storage;

/// <summary>What one job holds in order to publish to buckets: its locks, and local folders for its unfinished files.</summary>
internal sealed class BucketWork : IDisposable
{
    private const int MostAtOnce = 32;

    private readonly ConcurrentQueue<BucketLock> _locks = [];
    private readonly Lazy<TemporaryFolder> _temporary = new(() => new());
    private readonly ConcurrentDictionary<BucketKey, Guid> _folders = [];

    public static BucketWork Current => RemoteSession.Current.Shared<BucketWork>();

    /// <summary>The local folder that stands for one in a bucket.</summary>
    public string FolderFor(BucketKey root) => Path.Combine(_temporary.Value.Path, $"{_folders.GetOrAdd(root, _ => Guid.NewGuid()):N}");

    public void Add(BucketLock held) => _locks.Enqueue(held);

    /// <summary>
    /// Makes changes side by side. None is begun unless the job still holds all its locks, and they are cut off when it no longer does.
    /// </summary>
    public void Change<T>(BucketKey root, IReadOnlyCollection<T> items, Func<T, CancellationToken, Task> change)
    {
        if (items.Count == 0)
        {
            return;
        }

        var job = RemoteSession.Current.Cancellation;
        job.ThrowIfCancellationRequested();
        var lapses = _locks.Where(held => !held.IsReleased).Select(held => held.Confirm());
        using var stop = CancellationTokenSource.CreateLinkedTokenSource([job, .. lapses]);
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = MostAtOnce, CancellationToken = stop.Token };
            Parallel.ForEachAsync(items, options, async (item, cancellation) => await change(item, cancellation)).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (!job.IsCancellationRequested)
        {
            throw RemoteException.Failed($"{root}", "this run could not keep its lock, so it publishes no more. Check the network.");
        }
    }

    public void Dispose()
    {
        if (_temporary.IsValueCreated)
        {
            _temporary.Value.Dispose();
        }
    }
}
