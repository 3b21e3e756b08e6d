using System.Globalization;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Xml.Linq;

namespace Dineof.Testing;

/// <summary>The objects of a <see cref="TestBucket"/>, and what S3 does with them. Each request is one step, as it is there.</summary>
internal sealed class BucketContents
{
    private readonly Lock _gate = new();
    private readonly SortedDictionary<string, Stored> _objects = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Upload> _uploads = [];

    /// <summary>Dates the objects and the replies.</summary>
    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>The most entries in one page of a listing.</summary>
    public int PageSize { get; set; } = 1000;

    public IReadOnlyList<string> Keys => Locked(() => _objects.Keys.ToList());

    /// <summary>The uploads in parts that were neither completed nor aborted.</summary>
    public int OpenUploads => Locked(() => _uploads.Count);

    public Stored Find(string key) => Locked(() => _objects.GetValueOrDefault(key));

    public Stored Store(string key, byte[] bytes, KeyValuePair<string, string>[] headers = null) =>
        Locked(() => _objects[key] = new(bytes, TagOf(bytes), Clock.GetUtcNow(), headers ?? []));

    public bool Delete(string key) => Locked(() => _objects.Remove(key));

    public BucketReply Serve(BucketRequest request)
    {
        var reply = Locked(() => request.Method switch
        {
            _ when request.Has("uploads") || request.Has("uploadId") => InParts(request),
            "GET" when request.Key == "" => List(request),
            "HEAD" when request.Key == "" => new(200),
            "GET" or "HEAD" => Get(request),
            "PUT" => Unmet(request) ?? (request["x-amz-copy-source"] is null ? Put(request) : Copy(request)),
            "POST" when request.Has("delete") => DeleteMany(request),
            "DELETE" => Unmet(request) ?? Deleted(request.Key),
            _ => BucketReply.Error(501, "NotImplemented"),
        });
        reply.Headers["Date"] = $"{Clock.GetUtcNow():R}";
        return reply;
    }

#pragma warning disable CA5351 // It is what S3 uses.
    private static string TagOf(byte[] bytes) => $"\"{Convert.ToHexStringLower(MD5.HashData(bytes))}\"";
#pragma warning restore CA5351

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static XElement Time(string name, DateTimeOffset time) => new(name, $"{time.UtcDateTime:yyyy-MM-ddTHH:mm:ss.fffZ}");

    private static List<string> Texts(BucketRequest request, string name) => XElement.Load(new MemoryStream(request.Body))
        .Descendants().Where(item => item.Name.LocalName == name).Select(item => item.Value).ToList();

    private static KeyValuePair<string, string>[] KeptHeaders(BucketRequest request) =>
    [
        .. request.Headers.Where(header => header.Key.StartsWith("x-amz-meta-", StringComparison.OrdinalIgnoreCase)
            || header.Key is "Content-Type" or "Cache-Control"),
    ];

    private T Locked<T>(Func<T> work)
    {
        lock (_gate)
        {
            return work();
        }
    }

    /// <summary>The refusal of a request whose condition does not hold.</summary>
    private BucketReply Unmet(BucketRequest request) => (Find(request.Key), request["If-Match"]) switch
    {
        (null, not null) => BucketReply.Error(404, "NoSuchKey"),
        ({ } stored, { } tag) when tag.Trim('"') != stored.Tag.Trim('"') => BucketReply.Error(412, "PreconditionFailed"),
        (not null, _) when request["If-None-Match"] == "*" => BucketReply.Error(412, "PreconditionFailed"),
        _ => null,
    };

    private BucketReply List(BucketRequest request)
    {
        var (prefix, delimiter) = (request.Query["prefix"] ?? "", request.Query["delimiter"]);
        var after = request.Query["continuation-token"] ?? request.Query["start-after"] ?? "";
        var most = Math.Min(PageSize, Number(request.Query["max-keys"] ?? "1000"));
        string FolderOf(string key) => delimiter == "/" && key.IndexOf('/', prefix.Length) is >= 0 and var end ? key[..(end + 1)] : null;
        var entries = _objects.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal))
            .Select(key => (Name: FolderOf(key) ?? key, IsFolder: FolderOf(key) is not null)).Distinct()
            .Where(entry => string.CompareOrdinal(entry.Name, after) > 0).Take(most + 1).ToList();
        return BucketReply.Xml(
            "ListBucketResult",
            new XElement("IsTruncated", entries.Count > most),
            new XElement("KeyCount", Math.Min(most, entries.Count)),
            entries.Count > most ? new XElement("NextContinuationToken", entries[most - 1].Name) : null,
            entries.Take(most)
                .Select(entry => entry.IsFolder ? new("CommonPrefixes", new XElement("Prefix", entry.Name)) : Listed(entry.Name)));

        XElement Listed(string key) => new(
            "Contents", new XElement("Key", key), Time("LastModified", _objects[key].Modified), new XElement("ETag", _objects[key].Tag),
            new XElement("Size", _objects[key].Bytes.Length));
    }

    private BucketReply Get(BucketRequest request)
    {
        if (Find(request.Key) is not { } stored)
        {
            return BucketReply.Error(404, "NoSuchKey");
        }

        var length = stored.Bytes.Length;
        var headers = new Dictionary<string, string>(stored.Headers) { ["ETag"] = stored.Tag, ["Last-Modified"] = $"{stored.Modified:R}" };
        if (request["Range"] is not { } text)
        {
            return Unmet(request) ?? new(200, stored.Bytes) { Headers = headers };
        }

        var range = RangeHeaderValue.Parse(text).Ranges.Single();
        var first = (int)(range.From ?? Math.Max(0, length - range.To.Value));
        var last = (int)Math.Min(range.From is null ? length : range.To ?? length, length - 1);
        headers["Content-Range"] = $"bytes {first}-{last}/{length}";
        return Unmet(request) ?? (first < length
            ? new(206, stored.Bytes.AsMemory(first..(last + 1))) { Headers = headers }
            : BucketReply.Error(416, "InvalidRange"));
    }

    private BucketReply Put(BucketRequest request) =>
        new(200) { Headers = { ["ETag"] = Store(request.Key, request.Body, KeptHeaders(request)).Tag } };

    private BucketReply Copy(BucketRequest request)
    {
        if (SourceOf(request) is not { } source)
        {
            return BucketReply.Error(404, "NoSuchKey");
        }

        if (request["x-amz-copy-source-if-match"] is { } tag && tag.Trim('"') != source.Tag.Trim('"'))
        {
            return BucketReply.Error(412, "PreconditionFailed");
        }

        var headers = request["x-amz-metadata-directive"] == "REPLACE" ? KeptHeaders(request) : source.Headers;
        var copy = Store(request.Key, source.Bytes, headers);
        return BucketReply.Xml("CopyObjectResult", new XElement("ETag", copy.Tag), Time("LastModified", copy.Modified));
    }

    /// <summary>Copies stay within the bucket.</summary>
    private Stored SourceOf(BucketRequest request) =>
        Find(Uri.UnescapeDataString(request["x-amz-copy-source"]).TrimStart('/').Split('/', 2)[1]);

    private BucketReply Deleted(string key)
    {
        Delete(key);
        return new(204);
    }

    private BucketReply DeleteMany(BucketRequest request)
    {
        var keys = Texts(request, "Key");
        keys.ForEach(key => Delete(key));
        return BucketReply.Xml("DeleteResult", keys.Select(key => new XElement("Deleted", new XElement("Key", key))));
    }

    private BucketReply InParts(BucketRequest request)
    {
        var id = request.Query["uploadId"] ?? $"{Guid.NewGuid():N}";
        switch (request.Method, _uploads.GetValueOrDefault(id))
        {
            case ("GET", _) when request.Has("uploads"):
                var open = _uploads.Where(upload => upload.Value.Key.StartsWith(request.Query["prefix"] ?? "", StringComparison.Ordinal));
                return BucketReply.Xml("ListMultipartUploadsResult", new XElement("IsTruncated", false), open.Select(upload => new XElement(
                    "Upload", new XElement("Key", upload.Value.Key), new XElement("UploadId", upload.Key),
                    Time("Initiated", upload.Value.Begun))));
            case ("POST", _) when request.Has("uploads"):
                _uploads[id] = new(request.Key, Clock.GetUtcNow(), KeptHeaders(request), []);
                return BucketReply.Xml("InitiateMultipartUploadResult", new XElement("Key", request.Key), new XElement("UploadId", id));
            case (_, null):
                return BucketReply.Error(404, "NoSuchUpload");
            case ("PUT", var upload) when request["x-amz-copy-source-range"] is { } text:
                var range = RangeHeaderValue.Parse(text).Ranges.Single();
                var part = upload.Parts[request.Query["partNumber"]] = SourceOf(request).Bytes[(int)range.From..((int)range.To + 1)];
                return BucketReply.Xml("CopyPartResult", new XElement("ETag", TagOf(part)));
            case ("PUT", var upload):
                return new(200) { Headers = { ["ETag"] = TagOf(upload.Parts[request.Query["partNumber"]] = request.Body) } };
            case ("POST", _) when Unmet(request) is { } unmet:
                return unmet;
            case ("POST", var upload):
                _uploads.Remove(id);
                var parts = Texts(request, "PartNumber").SelectMany(number => upload.Parts[number]);
                var whole = Store(request.Key, [.. parts], upload.Headers);
                return BucketReply.Xml("CompleteMultipartUploadResult", new XElement("Key", request.Key), new XElement("ETag", whole.Tag));
            default:
                _uploads.Remove(id);
                return new(204);
        }
    }

    /// <summary>An object. Its headers are its type and its metadata.</summary>
    public sealed record Stored(byte[] Bytes, string Tag, DateTimeOffset Modified, KeyValuePair<string, string>[] Headers);

    private sealed record Upload(
        string Key, DateTimeOffset Begun, KeyValuePair<string, string>[] Headers, Dictionary<string, byte[]> Parts);
}
