using Polly;

namespace Dineof.Formats.Places;

/// <summary>
/// Runs a job's requests, many at a time. Polly repeats one whose reply is cut or stalls, which the SDK leaves to its caller, and any
/// passing fault of the web.
/// </summary>
/// <param name="storeOf">Gives the store that reads an address.</param>
/// <param name="cancellation">Ends all requests.</param>
#pragma warning disable CA1001 // The semaphore has no handle to free, and requests may outlast the job by a moment.
internal sealed class Transfers(Func<string, IRemoteStore> storeOf, CancellationToken cancellation)
#pragma warning restore CA1001
{
    private const int MostAtOnce = 32;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(60);

    private static readonly ResiliencePipeline Retrying = Retries.After(IsPassing);

    private readonly SemaphoreSlim _turns = new(MostAtOnce);
    private long _begun;

    /// <summary>The number of requests so far.</summary>
    public long Begun => Interlocked.Read(ref _begun);

    /// <summary>Fetches a range, which may reach past the file's end. Null where there is no such file.</summary>
    public Task<Download?> Get(string address, long offset, int count) => Run(address, async (store, watch) =>
    {
        if (await store.GetAsync(address, offset, count, watch.Token) is not { } reply)
        {
            return null;
        }

        using var connection = reply.Connection;
        if (reply.Offset is null)
        {
            return await ReceiveWhole(address, reply, watch);
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(reply.Facts.Length - offset, 0, count));
        return reply.Offset == offset && await Receive(reply.Body, bytes, watch) == bytes.Length
            ? new Download(reply.Facts, bytes)
            : throw new IOException("the reply is not the range that was asked for");
    });

    public Task<ListingPage> List(ListingRequest request) => Run(request.Folder, (store, watch) => store.ListAsync(request, watch.Token));

    /// <summary>A listing from one of its pages on.</summary>
    public IEnumerable<(string Name, FileFacts? Facts)> ListFrom(ListingPage page, ListingRequest request)
    {
        var all = page.Entries.ToList();
        while (page.Next is { } next)
        {
            page = List(request with { Page = next }).GetAwaiter().GetResult();
            all.AddRange(page.Entries);
        }

        return all;
    }

    public IEnumerable<FileFacts> FactsBelow(string folder)
    {
        var request = new ListingRequest(folder, Start: "", IsDeep: true);
        return ListFrom(List(request).GetAwaiter().GetResult(), request).Select(entry => entry.Facts).OfType<FileFacts>();
    }

    private static bool IsPassing(Exception? error) => error is IOException or HttpRequestException or TimeoutException;

    /// <summary>Returns how many bytes came before the end. A slow reply is waited for as long as it goes on.</summary>
    private static async Task<int> Receive(Stream body, Memory<byte> into, CancellationTokenSource watch)
    {
        var done = 0;
        while (done < into.Length && await body.ReadAsync(into[done..], watch.Token) is > 0 and var count)
        {
            done += count;
            watch.CancelAfter(LongestSilence);
        }

        return done;
    }

    /// <summary>A server that knows no ranges, such as ERDDAP, is asked once, and all of its reply is kept.</summary>
    private static async Task<Download?> ReceiveWhole(string address, RangeReply reply, CancellationTokenSource watch)
    {
        var buffer = new byte[1 << 16];
        var count = await Receive(reply.Body, buffer, watch);
        if (count < buffer.Length)
        {
            return new(reply.Facts with { Length = count }, [], new MemoryStream(buffer[..count]));
        }

        var whole = ScratchFile.TryCreate() ?? throw RemoteException.Refused(
            address, $"the server sends it only whole, and it cannot be kept in {Path.GetTempPath()}. Set TMPDIR to a writable folder.");
        try
        {
            for (; count > 0; count = await Receive(reply.Body, buffer, watch))
            {
                whole.Write(buffer, 0, count);
            }

            return new(reply.Facts with { Length = whole.Length }, [], whole);
        }
        catch
        {
            await whole.DisposeAsync();
            throw;
        }
    }

    private Task<T> Run<T>(string address, Func<IRemoteStore, CancellationTokenSource, Task<T>> attempt)
    {
        Interlocked.Increment(ref _begun);
        return Task.Run(() => InItsTurn(address, attempt));
    }

    private async Task<T> InItsTurn<T>(string address, Func<IRemoteStore, CancellationTokenSource, Task<T>> attempt)
    {
        // The turn is kept between attempts, so that a throttled store is asked less.
        await _turns.WaitAsync(cancellation);
        try
        {
            return await Retrying.ExecuteAsync(async _ => await Watched(storeOf(address), attempt), cancellation);
        }
        catch (Exception error) when (IsPassing(error))
        {
            throw RemoteException.Failed(
                address, $"it cannot be fetched ({error.Message.TrimEnd('.')}). Check the network, or run again later.");
        }
        finally
        {
            _turns.Release();
        }
    }

    private async Task<T> Watched<T>(IRemoteStore store, Func<IRemoteStore, CancellationTokenSource, Task<T>> attempt)
    {
        using var watch = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        watch.CancelAfter(LongestSilence);
        try
        {
            return await attempt(store, watch);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException($"nothing came for {LongestSilence.TotalSeconds} seconds");
        }
    }
}

/// <param name="Facts">Of the file, as this reply tells them.</param>
/// <param name="Bytes">The range that was asked for.</param>
/// <param name="Whole">The whole file, where that came in place of the range.</param>
internal sealed record Download(FileFacts Facts, byte[] Bytes, Stream? Whole = null);
