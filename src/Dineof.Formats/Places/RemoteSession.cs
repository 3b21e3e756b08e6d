namespace Dineof.Formats.Places;

/// <summary>What the threads of one job share of buckets and servers. It costs nothing until an address is used.</summary>
internal sealed class RemoteSession : IDisposable
{
    private static readonly AsyncLocal<RemoteSession?> Running = new();

    private readonly RemoteSession? _outer = Running.Value;
    private readonly Lazy<BucketClient> _buckets = new(() => new());

    private RemoteSession(CancellationToken cancellation) => Cancellation = cancellation;

    /// <summary>That of the running job. Outside any job, each call has one of its own.</summary>
    public static RemoteSession Current => Running.Value ?? new(CancellationToken.None);

    /// <summary>The job's.</summary>
    public CancellationToken Cancellation { get; }

    public BucketClient Buckets => _buckets.Value;

    /// <summary>Begins one for this thread, and for the threads and tasks that it starts.</summary>
    public static RemoteSession Begin(CancellationToken cancellation) => Running.Value = new(cancellation);

    public void Dispose() => Running.Value = _outer;
}
