namespace Dineof.Formats.Places;

/// <summary>What the threads of one job share of buckets and servers. It costs nothing until an address is used.</summary>
internal sealed class RemoteSession : IDisposable
{
    private static readonly AsyncLocal<RemoteSession?> Running = new();

    /// <summary>Kubernetes kills a pod half a minute after it has asked it to stop.</summary>
    private static readonly TimeSpan LongestAfterwards = TimeSpan.FromSeconds(20);

    private readonly RemoteSession? _outer = Running.Value;
    private readonly RemoteReads _reads;
    private readonly bool _ownsReads;
    private readonly Dictionary<Type, IDisposable> _shared;

    private RemoteSession(RemoteReads reads, bool ownsReads, RemoteSession? ofSameJob = null) =>
        (_reads, _ownsReads, _shared) = (reads, ownsReads, ofSameJob?._shared ?? []);

    /// <summary>That of the running job. Outside any job, each call has one of its own.</summary>
    public static RemoteSession Current => Running.Value ?? new(new(memory: 0, CancellationToken.None), ownsReads: true);

    /// <summary>The job's.</summary>
    public CancellationToken Cancellation => _reads.Cancellation;

    public BucketClient Buckets => _reads.Buckets;

    public RemoteFiles Files => _reads.Files;

    /// <summary>Begins one for this thread, and for the threads and tasks that it starts.</summary>
    /// <param name="memory">The bytes that the job may take. A small share of them keeps what was fetched.</param>
    /// <param name="cancellation">The job's.</param>
    public static RemoteSession Begin(long memory, CancellationToken cancellation) =>
        Running.Value = new(new(memory, cancellation), ownsReads: true);

    /// <inheritdoc cref="Begin(long, CancellationToken)"/>
    public static RemoteSession Begin(CancellationToken cancellation) => Begin(long.MaxValue, cancellation);

    /// <summary>Begins one whose open files outlast it.</summary>
    public static RemoteSession Begin(RemoteReads lasting) => Running.Value = new(lasting, ownsReads: false);

    /// <summary>
    /// Does what must be tried even after the job was stopped or its store has failed, such as tidying up. It has a time limit of its own.
    /// </summary>
    /// <returns>Why a store kept it from being done; null where it was done.</returns>
    public static string? Afterwards(Action work)
    {
        using var limit = new CancellationTokenSource(LongestAfterwards);
        using var session = Running.Value = new(new(memory: 0, limit.Token, Running.Value?._reads), ownsReads: true, Running.Value);
        try
        {
            work();
            return null;
        }
        catch (Exception error) when (error is RemoteException or OperationCanceledException)
        {
            return error is RemoteException ? error.Message : "the store does not answer.";
        }
    }

    /// <summary>The job's one instance of a type. It is disposed of when the job ends.</summary>
    public T Shared<T>()
        where T : IDisposable, new()
    {
        lock (_shared)
        {
            return (T)(_shared.GetValueOrDefault(typeof(T)) ?? (_shared[typeof(T)] = new T()));
        }
    }

    public void Dispose()
    {
        Running.Value = _outer;
        if (_ownsReads)
        {
            _reads.Dispose();
        }

        if (_shared != _outer?._shared)
        {
            _shared.Values.ToList().ForEach(shared => shared.Dispose());
        }
    }
}
