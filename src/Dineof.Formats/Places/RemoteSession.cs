namespace Dineof.Formats.Places;

/// <summary>What the threads of one job share of buckets and servers. It costs nothing until an address is used.</summary>
internal sealed class RemoteSession : IDisposable
{
    private static readonly AsyncLocal<RemoteSession?> Running = new();

    private readonly RemoteSession? _outer = Running.Value;
    private readonly CancellationTokenSource _ending;
    private readonly Lazy<BucketClient> _buckets = new(() => new());
    private readonly Lazy<RemoteFiles> _files;

    private RemoteSession(long memory, CancellationToken cancellation)
    {
        Cancellation = cancellation;
        _ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ending = _ending.Token;
        _files = new(() => new(new(StoreOf, ending), new(memory)));
    }

    /// <summary>That of the running job. Outside any job, each call has one of its own.</summary>
    public static RemoteSession Current => Running.Value ?? new(memory: 0, CancellationToken.None);

    /// <summary>The job's.</summary>
    public CancellationToken Cancellation { get; }

    public BucketClient Buckets => _buckets.Value;

    public RemoteFiles Files => _files.Value;

    /// <summary>Begins one for this thread, and for the threads and tasks that it starts.</summary>
    /// <param name="memory">The bytes that the job may take. A small share of them keeps what was fetched.</param>
    /// <param name="cancellation">The job's.</param>
    public static RemoteSession Begin(long memory, CancellationToken cancellation) => Running.Value = new(memory, cancellation);

    /// <inheritdoc cref="Begin(long, CancellationToken)"/>
    public static RemoteSession Begin(CancellationToken cancellation) => Begin(long.MaxValue, cancellation);

    /// <summary>Ends the reads that are still under way.</summary>
    public void Dispose()
    {
        Running.Value = _outer;
        _ending.Cancel();
        _ending.Dispose();
        if (_files.IsValueCreated)
        {
            Files.Close();
        }
    }

    private IRemoteStore StoreOf(string address) => Address.SchemeOf(address) switch
    {
        BucketKey.Scheme => new BucketStore(Buckets),
        "https" or "http" => new WebStore(),
        var scheme => throw RemoteException.Refused(
            address, $"the scheme {scheme}:// is unknown. Give a path, or an s3:// or https:// address."),
    };
}
