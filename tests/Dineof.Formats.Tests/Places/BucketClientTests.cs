using System.Net;
using Amazon.S3;
using Amazon.S3.Model;
using Dineof.Formats.Places;

namespace Dineof.Formats.Tests.Places;

public sealed class BucketClientTests : IDisposable
{
    private readonly TestBucket _bucket = new();
    private readonly BucketClient _client = new();

    public void Dispose() => _bucket.Dispose();

    [Theory]
    [InlineData("s3://sea/feed/a b.nc", "s3://sea/feed/a b.nc", "s3://sea/feed")]
    [InlineData("S3://sea/feed/", "s3://sea/feed", "s3://sea")]
    [InlineData("s3://sea/", "s3://sea", null)]
    public void An_address_keeps_both_its_slashes(string address, string full, string? parent)
    {
        Assert.Equal((full, parent), (Address.Full(address), Address.Parent(Address.Full(address))));
        Assert.Equal((full, $"{full}/x"), ($"{BucketKey.Of(address)}", Address.Full(Address.Join(address, "x"))));
    }

    [Theory]
    [InlineData("s3://")]
    [InlineData("s3://key:secret@sea/feed")]
    [InlineData("s3://sea/../other/feed")]
    public void An_address_that_names_no_one_bucket_is_refused(string address) =>
        Assert.DoesNotContain("secret", Assert.Throws<RemoteException>(() => BucketKey.Of(address)).AsRefusal.Message);

    /// <summary>It sends nothing.</summary>
    [Fact]
    public void The_client_of_a_test_knows_only_the_loopback()
    {
        var request = new GetObjectRequest { BucketName = "sea", Key = "a" };
        var endpoint = Send((s3, _) => Task.FromResult(s3.DetermineServiceOperationEndpoint(request)));
        Assert.StartsWith($"{LoopbackServer.Endpoint}/sea", endpoint.URL);
    }

    [Fact]
    public void A_request_is_signed_for_the_region_and_its_conditions_are_the_callers_to_handle()
    {
        var tag = Put("ä b+c", "one", ifNoneMatch: "*").ETag;

        Assert.Contains("/eu-north-1/s3/", _bucket.Requests.Single()["Authorization"]);
        Assert.Equal(HttpStatusCode.PreconditionFailed, Assert.Throws<AmazonS3Exception>(() => Put("ä b+c", "two", "*")).StatusCode);
        Put("ä b+c", "three", ifMatch: tag);
        Assert.EndsWith("GMT", BucketClient.HeaderOf(Assert.Throws<AmazonS3Exception>(() => Put("ä b+c", "four", ifMatch: tag)), "Date"));
        Assert.Equal("three"u8.ToArray(), _bucket.Get("ä b+c"));
    }

    [Fact]
    public void The_test_bucket_joins_parts_copies_and_deletes()
    {
        var name = _bucket.Name;
        var id = Send((s3, stop) => s3.InitiateMultipartUploadAsync(name, "a", stop)).UploadId;
        var parts = Enumerable.Range(1, 2).Select(number => new PartETag(Send((s3, stop) => s3.UploadPartAsync(
            new() { BucketName = name, Key = "a", UploadId = id, PartNumber = number, InputStream = new MemoryStream([(byte)number]) },
            stop))));
        Send((s3, stop) => s3.CompleteMultipartUploadAsync(
            new() { BucketName = name, Key = "a", UploadId = id, PartETags = [.. parts] }, stop));
        Send((s3, stop) => s3.CopyObjectAsync(name, "a", name, "b/c", stop));
        Send((s3, stop) => s3.DeleteObjectsAsync(new() { BucketName = name, Objects = [new() { Key = "a" }] }, stop));

        var listing = Send((s3, stop) => s3.ListObjectsV2Async(new() { BucketName = name }, stop));
        Assert.Equal("b/c", listing.S3Objects.Single().Key);
        Assert.Equal(2, Send((s3, stop) => s3.GetObjectMetadataAsync(name, "b/c", stop)).ContentLength);
        Assert.Equal([1, 2], _bucket.Get("b/c"));
    }

    [Fact]
    public void Throttling_is_waited_out()
    {
        _bucket.Intercept = (_, serve) => _bucket.Requests.Count == 1 ? BucketReply.Throttled : serve();
        Put("a", "one");
        Assert.Equal(["a"], _bucket.Keys);
    }

    [Theory]
    [InlineData(404, "NoSuchBucket", "there is no bucket", true)]
    [InlineData(403, "SignatureDoesNotMatch", "credentials were refused", true)]
    [InlineData(403, "AccessDenied", "is denied", true)]
    [InlineData(501, "NotImplemented", "answered 501", false)]
    public void A_failure_names_its_cause(int status, string code, string words, bool isRefusal)
    {
        _bucket.Intercept = (_, _) => BucketReply.Error(status, code);
        var failure = Assert.Throws<RemoteException>(() => Put("a", "one"));
        Assert.Contains(words, failure.Message);
        Assert.Equal(isRefusal, failure.AsRefusal is not null);
    }

    private T Send<T>(Func<IAmazonS3, CancellationToken, Task<T>> request) =>
        _client.Send(new(_bucket.Name, ""), request, TestContext.Current.CancellationToken);

    private PutObjectResponse Put(string key, string text, string ifNoneMatch = null, string ifMatch = null) => Send((s3, stop) =>
        s3.PutObjectAsync(
            new() { BucketName = _bucket.Name, Key = key, ContentBody = text, IfNoneMatch = ifNoneMatch, IfMatch = ifMatch }, stop));
}
