using System.Security.Cryptography;
using Amazon.S3;
using Amazon.S3.Model;
using Amazon.S3.Transfer;
using Amazon.S3.Util;
using Dineof.Formats.Places;

namespace Dineof.Formats.Storage;

/// <summary>Single changes to a bucket. Each takes effect in one step, or throws a <see cref="RemoteException"/>.</summary>
internal static class BucketObjects
{
    /// <summary>S3 copies no more in one request.</summary>
    public const long MostCopiedAtOnce = 5L << 30;

    private const string ChecksumKey = "dineof-sha256";

    /// <summary>The SHA-256 that an upload recorded, which spares fetching the object. Null unless Dineof wrote it.</summary>
    public static string? RecordedChecksum(BucketKey place) =>
        Task.Run(() => RecordedChecksum(place, RemoteSession.Current.Cancellation)).GetAwaiter().GetResult();

    /// <inheritdoc cref="RecordedChecksum(BucketKey)"/>
    public static async Task<string?> RecordedChecksum(BucketKey place, CancellationToken cancellation)
    {
        try
        {
            var found = await RemoteSession.Current.Buckets.ReadAsync(
                place, (s3, stop) => s3.GetObjectMetadataAsync(place.Bucket, place.Key, stop), cancellation);
            return found.Metadata[ChecksumKey];
        }
        catch (AmazonS3Exception)
        {
            return null;
        }
        catch (UnauthorizedAccessException denied)
        {
            throw RemoteException.Refused($"{place}", denied.Message);
        }
    }

    /// <summary>The SDK sends a large file in parts, side by side.</summary>
    public static async Task Upload(string path, BucketKey place, CancellationToken cancellation)
    {
        string checksum;
        using (var file = File.OpenRead(path))
        {
            checksum = Convert.ToHexStringLower(SHA256.HashData(file));
        }

        await Send(place, cancellation, async (s3, stop) =>
        {
            using var transfer = new TransferUtility(s3);
            await transfer.UploadAsync(
                new TransferUtilityUploadRequest
                {
                    FilePath = path,
                    BucketName = place.Bucket,
                    Key = place.Key,
                    ContentType = AmazonS3Util.MimeTypeFromExtension(Path.GetExtension(place.Key)),
                    Metadata = { [ChecksumKey] = checksum },
                },
                stop);
        });
    }

    /// <summary>Within a bucket. The bytes do not pass through this machine.</summary>
    public static Task Copy(BucketKey from, BucketKey to, long bytes, CancellationToken cancellation, long mostAtOnce = MostCopiedAtOnce) =>
        Send(to, cancellation, (s3, stop) => bytes > mostAtOnce
            ? CopyInParts(s3, from, to, bytes, mostAtOnce, stop)
            : s3.CopyObjectAsync(from.Bucket, from.Key, to.Bucket, to.Key, stop));

    /// <summary>It need not exist.</summary>
    public static Task Delete(BucketKey place, CancellationToken cancellation) => Send(place, cancellation, async (s3, stop) =>
    {
        try
        {
            await s3.DeleteObjectAsync(place.Bucket, place.Key, stop);
        }
        catch (AmazonS3Exception answer) when (answer.ErrorCode == "NoSuchKey")
        {
            // Amazon's own store answers that as a success.
        }
    });

    private static async Task CopyInParts(IAmazonS3 s3, BucketKey from, BucketKey to, long bytes, long partBytes, CancellationToken stop)
    {
        var source = await s3.GetObjectMetadataAsync(from.Bucket, from.Key, stop);
        var begun = await s3.InitiateMultipartUploadAsync(
            new()
            {
                BucketName = to.Bucket,
                Key = to.Key,
                ContentType = source.Headers.ContentType,
                Metadata = { [ChecksumKey] = source.Metadata[ChecksumKey] },
            },
            stop);
        try
        {
            List<PartETag> parts = [];
            for (var first = 0L; first < bytes; first += partBytes)
            {
                var request = new CopyPartRequest
                {
                    SourceBucket = from.Bucket,
                    SourceKey = from.Key,
                    DestinationBucket = to.Bucket,
                    DestinationKey = to.Key,
                    UploadId = begun.UploadId,
                    PartNumber = parts.Count + 1,
                    FirstByte = first,
                    LastByte = Math.Min(bytes, first + partBytes) - 1,
                };
                parts.Add(new(parts.Count + 1, (await s3.CopyPartAsync(request, stop)).ETag));
            }

            await s3.CompleteMultipartUploadAsync(
                new() { BucketName = to.Bucket, Key = to.Key, UploadId = begun.UploadId, PartETags = parts }, stop);
        }
        catch
        {
            await s3.AbortMultipartUploadAsync(to.Bucket, to.Key, begun.UploadId, CancellationToken.None);
            throw;
        }
    }

#pragma warning disable CA1068 // The request reads best as the last argument.
    private static async Task Send(BucketKey place, CancellationToken cancellation, Func<IAmazonS3, CancellationToken, Task> request)
#pragma warning restore CA1068
    {
        try
        {
            await RemoteSession.Current.Buckets.SendAsync(
                place,
                async (s3, stop) =>
                {
                    await request(s3, stop);
                    return true;
                },
                cancellation);
        }
        catch (Exception error) when (error is AmazonS3Exception or IOException)
        {
            var cause = (error as AmazonS3Exception)?.ErrorCode ?? error.Message.TrimEnd('.');
            throw RemoteException.Failed($"{place}", $"it cannot be written ({cause}). Check the network, or run again later.");
        }
    }
}
