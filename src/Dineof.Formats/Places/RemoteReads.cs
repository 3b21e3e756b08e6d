namespace Dineof.Formats.Places;

/// <summary>
/// What has been learned and fetched of addresses, with the requests that are under way. A file that is open at an address can be read
/// only as long as this lasts, which is for one job as a rule. It costs nothing until an address is used.
/// </summary>
internal sealed class RemoteReads : IDisposable
{
    private readonly CancellationTokenSource _ending;
    private readonly Lazy<BucketClient> _buckets;
    private readonly Lazy<RemoteFiles> _files;

    /// <param name="memory">The bytes that the job may take. A small share of them keeps what was fetched.</param>
    /// <param name="cancellation">The job's.</param>
    /// <param name="sharesClientWith">Spares a second search for the credentials.</param>
    public RemoteReads(long memory, CancellationToken cancellation, RemoteReads? sharesClientWith = null)
    {
        Cancellation = cancellation;
        _buckets = sharesClientWith?._buckets ?? new(() => new());
        _ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ending = _ending.Token;
        _files = new(() => new(new(StoreOf, ending), new(memory)));
    }

    public CancellationToken Cancellation { get; }

    public BucketClient Buckets => _buckets.Value;

    public RemoteFiles Files => _files.Value;

    /// <summary>Ends the requests that are still under way.</summary>
    public void Dispose()
    {
        if (!_ending.IsCancellationRequested)
        {
            _ending.Cancel();
        }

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
