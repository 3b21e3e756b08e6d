using System.Collections.Concurrent;

namespace Dineof.Testing;

/// <summary>A bucket in memory, which speaks enough of S3 for the product, and fails as a test tells it to.</summary>
internal sealed class TestBucket : IDisposable
{
    private long _bytesSent;

    public TestBucket() => LoopbackServer.Buckets[Name] = this;

    /// <summary>Returns the reply to a request. It may call <paramref name="serve"/>, which carries the request out, or not.</summary>
    public delegate BucketReply Interceptor(BucketRequest request, Func<BucketReply> serve);

    public string Name { get; } = $"test-{Guid.NewGuid():N}";

    public BucketContents Contents { get; } = new();

    /// <summary>
    /// Sees every request, on the server's threads. To throttle, return <see cref="BucketReply.Throttled"/>; to cut a reply,
    /// <c>serve() with { IsCut = true }</c>; to lose one, serve and return <see cref="BucketReply.None"/>; to replace an object in
    /// mid-read, call <see cref="Put(string, byte[])"/> first.
    /// </summary>
    public Interceptor Intercept { get; set; } = (_, serve) => serve();

    /// <summary>Whether anybody may read it, as a web address needs.</summary>
    public bool IsPublic { get; set; }

    /// <summary>All so far, in order.</summary>
    public ConcurrentQueue<BucketRequest> Requests { get; } = [];

    /// <summary>The bytes of objects that have been sent.</summary>
    public long BytesSent => Interlocked.Read(ref _bytesSent);

    /// <summary>In the order of a listing.</summary>
    public IReadOnlyList<string> Keys => Contents.Keys;

    /// <summary>The <c>s3://</c> address of a key.</summary>
    public string this[string key] => $"s3://{Name}/{key}";

    /// <summary>The <c>http://</c> address of a key.</summary>
    public string WebAddress(string key) => $"{LoopbackServer.Endpoint}/{Name}/{key}";

    /// <summary>Null where there is no such object.</summary>
    public byte[] Get(string key) => Contents.Find(key)?.Bytes;

    /// <summary>Returns its address.</summary>
    public string Put(string key, byte[] bytes)
    {
        Contents.Store(key, bytes);
        return this[key];
    }

    public string Put(string key, string text) => Put(key, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>Copies in a file, or a folder with all that is in it, and returns its address.</summary>
    public string Upload(string path, string key)
    {
        if (File.Exists(path))
        {
            return Put(key, File.ReadAllBytes(path));
        }

        foreach (var entry in Directory.GetFileSystemEntries(path))
        {
            Upload(entry, $"{key}/{Path.GetFileName(entry)}".TrimStart('/'));
        }

        return this[key];
    }

    /// <summary>Forgets the requests and the bytes sent so far.</summary>
    public void ClearLog()
    {
        Requests.Clear();
        Interlocked.Exchange(ref _bytesSent, 0);
    }

    public BucketReply Respond(BucketRequest request)
    {
        Requests.Enqueue(request);
        var reply = Intercept(request, () => Refusal(request) ?? Contents.Serve(request));
        Interlocked.Add(ref _bytesSent, request.IsDownload && reply.Status is 200 or 206 ? reply.Body.Length : 0);
        return reply;
    }

    public void Dispose() => LoopbackServer.Buckets.TryRemove(Name, out _);

    /// <summary>It checks who signed, but not the signature.</summary>
    private BucketReply Refusal(BucketRequest request) => request["Authorization"] switch
    {
        null => IsPublic && !request.IsWrite ? null : BucketReply.Error(403, "AccessDenied"),
        var signed when signed.Contains($"Credential={LoopbackServer.AccessKey}/") => null,
        _ => BucketReply.Error(403, "InvalidAccessKeyId"),
    };
}
