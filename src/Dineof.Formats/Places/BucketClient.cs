using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Amazon;
using Amazon.Runtime;
using Amazon.Runtime.Credentials;
using Amazon.Runtime.Internal;
using Amazon.S3;
using Polly;

namespace Dineof.Formats.Places;

/// <summary>
/// Sends every request to a bucket, with the SDK's usual credentials, region and endpoint. The SDK retries passing faults.
/// What is left of them becomes a <see cref="RemoteException"/> that names the cause.
/// </summary>
internal sealed class BucketClient
{
    private static readonly TimeSpan LongestConnecting = TimeSpan.FromSeconds(15), LongestRequest = TimeSpan.FromMinutes(5);

    /// <summary>The SDK does not repeat a request whose reply it cannot parse, as when that ends in the middle.</summary>
    private static readonly ResiliencePipeline RepeatingCutReplies = Retries.After(error => error is AmazonUnmarshallingException);

    /// <summary>Null where there are none, so that requests go unsigned.</summary>
    private readonly AWSCredentials? _credentials = FindCredentials();
    private readonly ConcurrentDictionary<(string? Region, bool IsSigned), IAmazonS3> _clients = [];

    /// <summary>Of the buckets that lie in another region than the settings say.</summary>
    private readonly ConcurrentDictionary<string, string> _regions = [];

    /// <summary>The buckets that have refused the credentials, but let anybody read.</summary>
    private readonly ConcurrentDictionary<string, bool> _public = [];

    /// <inheritdoc cref="SendAsync"/>
    public T Send<T>(BucketKey place, Func<IAmazonS3, CancellationToken, Task<T>> request, CancellationToken cancellation) =>
        SendAsync(place, request, cancellation).GetAwaiter().GetResult();

    /// <summary>Sends a request, perhaps more than once.</summary>
    /// <param name="place">What the request is about. Messages name it.</param>
    /// <param name="request">Makes the request.</param>
    /// <param name="cancellation">Is passed to it.</param>
    /// <exception cref="AmazonS3Exception">The object is missing (404), or a condition failed (409, 412, 416).</exception>
    /// <exception cref="RemoteException">Any other failure.</exception>
    public async Task<T> SendAsync<T>(
        BucketKey place, Func<IAmazonS3, CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        try
        {
            return await InItsRegion(place, isSigned: true, request, cancellation).ConfigureAwait(false);
        }
        catch (Exception error) when (Explain(place, error, cancellation) is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>As <see cref="SendAsync"/>, but only to read. A public bucket is read even if it refuses the credentials.</summary>
    /// <exception cref="UnauthorizedAccessException">The credentials are sound, or there are none, but this may not be read.</exception>
    public async Task<T> ReadAsync<T>(
        BucketKey place, Func<IAmazonS3, CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        try
        {
            return await SignedOrNot(place, request, cancellation).ConfigureAwait(false);
        }
        catch (AmazonS3Exception error) when (error.ErrorCode == "AccessDenied")
        {
            throw new UnauthorizedAccessException(Denial(place));
        }
        catch (Exception error) when (Explain(place, error, cancellation) is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>A header of the reply that an error came from.</summary>
    public static string? HeaderOf(AmazonS3Exception error, string name) =>
        (error.InnerException as HttpErrorResponseException)?.Response.GetHeaderValue(name);

    private static AWSCredentials? FindCredentials()
    {
        try
        {
            // As in GDAL, this spares the seconds for which a machine outside a cloud looks for its role.
            var isUnsigned = Environment.GetEnvironmentVariable("AWS_NO_SIGN_REQUEST")?.ToUpperInvariant() is "YES" or "TRUE" or "1";
            return isUnsigned ? null : DefaultAWSCredentialsIdentityResolver.GetCredentials();
        }
        catch (Exception error) when (error is AmazonClientException or AmazonServiceException)
        {
            return null;
        }
    }

    private static bool IsAboutTheObject(AmazonS3Exception error) => error.ErrorCode != "NoSuchBucket" && error.StatusCode
        is HttpStatusCode.NotFound or HttpStatusCode.Conflict or HttpStatusCode.PreconditionFailed
        or HttpStatusCode.RequestedRangeNotSatisfiable;

    private static ValueTask<T> Whole<T>(IAmazonS3 s3, Func<IAmazonS3, CancellationToken, Task<T>> request, CancellationToken stop) =>
        RepeatingCutReplies.ExecuteAsync(attempt => new ValueTask<T>(request(s3, attempt)), stop);

    private async Task<T> SignedOrNot<T>(
        BucketKey place, Func<IAmazonS3, CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        var isSigned = _credentials is not null && !_public.ContainsKey(place.Bucket);
        try
        {
            return await InItsRegion(place, isSigned, request, cancellation).ConfigureAwait(false);
        }
        catch (AmazonS3Exception refused) when (refused.StatusCode == HttpStatusCode.Forbidden && _credentials is not null)
        {
            // A role that may write its own bucket is often allowed nothing else, not even what anybody may do.
            try
            {
                var reply = await InItsRegion(place, !isSigned, request, cancellation).ConfigureAwait(false);
                _public[place.Bucket] = true;
                return reply;
            }
            catch (AmazonS3Exception again) when (isSigned && !IsAboutTheObject(again) && (int)again.StatusCode < 500)
            {
                throw refused;
            }
        }
    }

    private async Task<T> InItsRegion<T>(
        BucketKey place, bool isSigned, Func<IAmazonS3, CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        var client = ClientFor(place, isSigned);
        try
        {
            return await Whole(client, request, cancellation).ConfigureAwait(false);
        }
        catch (AmazonS3Exception moved) when (moved.StatusCode == HttpStatusCode.MovedPermanently && client.Config.ServiceURL is null
            && HeaderOf(moved, "x-amz-bucket-region") is { Length: > 0 } region)
        {
            _regions[place.Bucket] = region;
            return await Whole(ClientFor(place, isSigned), request, cancellation).ConfigureAwait(false);
        }
    }

    private IAmazonS3 ClientFor(BucketKey place, bool isSigned) =>
        _clients.GetOrAdd((_regions.GetValueOrDefault(place.Bucket), isSigned), key => NewClient(key.Region, key.IsSigned));

    private AmazonS3Client NewClient(string? region, bool isSigned)
    {
        var config = new AmazonS3Config
        {
            ConnectTimeout = LongestConnecting,
            Timeout = LongestRequest,

            // Not every maker's store knows the newer checksums.
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
        };
        if (Environment.GetEnvironmentVariable("AWS_MAX_ATTEMPTS") is null)
        {
            config.MaxErrorRetry = Retries.Most;
        }

        if (config.ServiceURL is { } endpoint)
        {
            // Another maker's endpoint seldom has a host name for each bucket.
            (config.ServiceURL, config.ForcePathStyle) = (endpoint, true);
        }
        else
        {
            region ??= config.RegionEndpoint?.SystemName ?? Environment.GetEnvironmentVariable("AWS_DEFAULT_REGION");
            config.RegionEndpoint = string.IsNullOrEmpty(region) ? RegionEndpoint.USEast1 : RegionEndpoint.GetBySystemName(region);
        }

        return new AmazonS3Client((isSigned ? _credentials : null) ?? new AnonymousAWSCredentials(), config);
    }

    private string Denial(BucketKey place) => _credentials is null
        ? $"access to the bucket '{place.Bucket}' is denied, and no credentials were found. "
            + "Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE."
        : $"access to the bucket '{place.Bucket}' is denied to these credentials. Check them, and what its policy allows them.";

    /// <summary>Null for what is the caller's to handle. Of a server's reply only the code is shown, as the rest may hold a key.</summary>
    private RemoteException? Explain(BucketKey place, Exception error, CancellationToken cancellation) => error switch
    {
        AmazonS3Exception answer when IsAboutTheObject(answer) => null,
        AmazonS3Exception { ErrorCode: "NoSuchBucket" or "InvalidBucketName" } =>
            RemoteException.Refused($"{place}", $"there is no bucket '{place.Bucket}'. Check its name, and AWS_ENDPOINT_URL."),
        AmazonS3Exception { ErrorCode: "AccessDenied" or "Forbidden" } => RemoteException.Refused($"{place}", Denial(place)),
        AmazonS3Exception { ErrorCode: "PermanentRedirect" or "AuthorizationHeaderMalformed" or "IllegalLocationConstraintException" } =>
            RemoteException.Refused($"{place}", $"the bucket '{place.Bucket}' lies in another region. Set AWS_REGION to it."),
        AmazonS3Exception { ErrorCode: "InvalidObjectState" } =>
            RemoteException.Refused($"{place}", "it is archived in cold storage. Restore it first."),
        AmazonS3Exception refused when refused.StatusCode is HttpStatusCode.Forbidden or HttpStatusCode.Unauthorized
            || refused.ErrorCode is "ExpiredToken" or "InvalidToken" => RemoteException.Refused(
                $"{place}", $"the credentials were refused ({refused.ErrorCode}). Check the AWS_ variables or the profile, and the clock."),
        AmazonS3Exception { StatusCode: > HttpStatusCode.OK } failed => RemoteException.Failed(
            $"{place}", $"the store answered {(int)failed.StatusCode} ({failed.ErrorCode}). Run again later."),
        OperationCanceledException when cancellation.IsCancellationRequested => null,
        HttpRequestException or OperationCanceledException or TimeoutException or SocketException =>
            RemoteException.Failed(
                $"{place}", $"the store cannot be reached ({error.Message.TrimEnd('.')}). Check the network, and AWS_ENDPOINT_URL."),
        AmazonUnmarshallingException or AmazonS3Exception => RemoteException.Failed(
            $"{place}", "the store's reply cannot be understood. Check AWS_ENDPOINT_URL, or run again later."),
        AmazonClientException or AmazonServiceException or ProcessAWSCredentialException => RemoteException.Refused(
            $"{place}", $"the credentials or the AWS_ settings cannot be used ({error.Message.Split('\n')[0].TrimEnd('.', '\r')})."),
        _ => null,
    };
}
