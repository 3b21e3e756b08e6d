using System.Net;
using System.Net.Http.Headers;
using Amazon.S3;
using Amazon.S3.Model;

namespace Dineof.Formats.Places;

/// <summary>Reads <c>s3://</c> addresses.</summary>
internal sealed class BucketStore(BucketClient client) : IRemoteStore
{
    public async Task<RangeReply?> GetAsync(string address, long offset, int count, CancellationToken cancellation)
    {
        var place = BucketKey.Of(address)!;
        var request = new GetObjectRequest { BucketName = place.Bucket, Key = place.Key, ByteRange = new(offset, offset + count - 1) };
        try
        {
            var reply = await client.ReadAsync(place, (s3, stop) => s3.GetObjectAsync(request, stop), cancellation);
            var range = ContentRangeHeaderValue.TryParse(reply.ContentRange, out var parsed) ? parsed : null;
            return new(FactsOf(range?.Length, reply.LastModified, reply.ETag), range?.From, reply.ResponseStream, reply);
        }
        catch (AmazonS3Exception answer)
        {
            return answer.StatusCode switch
            {
                HttpStatusCode.NotFound => null,
                HttpStatusCode.RequestedRangeNotSatisfiable => RangeReply.Empty,
                _ => throw new IOException($"the store answered {(int)answer.StatusCode}"),
            };
        }
    }

    public async Task<ListingPage> ListAsync(ListingRequest request, CancellationToken cancellation)
    {
        var place = BucketKey.Of(request.Folder)!;
        var listing = new ListObjectsV2Request
        {
            BucketName = place.Bucket,
            Prefix = place.Prefix + request.Start,
            Delimiter = request.IsDeep ? null : "/",
            ContinuationToken = request.Page,
        };
        try
        {
            // A proxy's page of its own, or a reply that ends early, can parse as a listing of nothing.
            var page = await client.ReadAsync(place, (s3, stop) => s3.ListObjectsV2Async(listing, stop), cancellation);
            if (page.IsTruncated is not { } goesOn || (goesOn && (page.NextContinuationToken ?? request.Page) == request.Page))
            {
                throw new IOException("the store's listing is incomplete");
            }

            var skipped = place.Prefix.Length;
            return new(
                [
                    .. (page.S3Objects ?? []).Select(file => (file.Key[skipped..], FactsOf(file.Size, file.LastModified, file.ETag))),
                    .. (page.CommonPrefixes ?? []).Select(folder => (folder[skipped..].TrimEnd('/'), (FileFacts?)null)),
                ],
                goesOn ? page.NextContinuationToken : null);
        }
        catch (AmazonS3Exception answer)
        {
            throw RemoteException.Refused(
                request.Folder,
                $"the bucket '{place.Bucket}' cannot be listed ({(int)answer.StatusCode}). Check it, and AWS_ENDPOINT_URL.");
        }
    }

    private static FileFacts FactsOf(long? length, DateTime? modified, string? tag) =>
        new(length ?? 0, modified?.ToUniversalTime() ?? default, tag);
}
