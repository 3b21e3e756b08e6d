using System.Diagnostics;
using System.Globalization;
using Amazon.S3;
using Amazon.S3.Model;
using Dineof.Formats.Places;

namespace Dineof.Formats.Storage;

/// <summary>
/// A bucket cannot tell that a process has died, so its lock is an object that the holder keeps rewriting, and that anybody may take
/// once it is older than <see cref="Life"/>. Every write is on the condition that the object is still as last seen, so of two runs only
/// one succeeds. Its age is read off the store's own clock.
/// </summary>
internal sealed class BucketLock : IStorageLock
{
    public static readonly TimeSpan Life = TimeSpan.FromSeconds(60);

    private const string HolderKey = "dineof-holder", CountKey = "dineof-count";

    private static readonly TimeSpan BetweenRenewals = Life / 6, LongestRequest = Life / 3;

    /// <summary>How long after a renewal the holder may write. The rest of the life lets the last requests arrive.</summary>
    private static readonly TimeSpan Trusted = Life * 3 / 4;

    private readonly BucketKey _folder, _place;
    private readonly BucketClient _client = RemoteSession.Current.Buckets;
    private readonly string _holder = $"{Guid.NewGuid():N}";
    private readonly Lock _gate = new();
    private readonly ManualResetEventSlim _ending = new();
    private CancellationTokenSource _lapse = new();
    private string? _tag;
    private int _writes;
    private long _renewed;
    private bool _isLost;

    private BucketLock(BucketKey folder, string name) => (_folder, _place) = (folder, folder[name]);

    public bool IsEnforced { get; private set; }

    public bool IsReleased => _ending.IsSet;

    /// <summary>Null where another holds it. It fails unless objects may be written, read and deleted there.</summary>
    public static BucketLock? TryTake(BucketKey folder, string name)
    {
        var taken = new BucketLock(folder, name);
        if (!taken.TryTake())
        {
            return null;
        }

        try
        {
            taken.TryOutTheStore();
            new Thread(taken.KeepRenewing) { IsBackground = true }.Start();
            return taken;
        }
        catch
        {
            taken.Dispose();
            throw;
        }
    }

    /// <summary>Makes sure that the lock is still this run's.</summary>
    /// <returns>Is cancelled as soon as that is no longer sure.</returns>
    /// <exception cref="RemoteException">It is not.</exception>
    public CancellationToken Confirm()
    {
        lock (_gate)
        {
            var isOverdue = _lapse.IsCancellationRequested || Stopwatch.GetElapsedTime(_renewed) > 2 * BetweenRenewals;
            _isLost = _isLost || (isOverdue ? TryWrite(_tag) is not null : Look()?.Holder != _holder);
            return _isLost
                ? throw RemoteException.Failed(
                    $"{_folder}", "this run has lost its lock, so it publishes no more. It stalled for a minute, or the lock was deleted.")
                : _lapse.Token;
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            if (IsReleased)
            {
                return;
            }

            _ending.Set();
            try
            {
                Confirm();
                Delete(_place);
            }
            catch (RemoteException)
            {
                // It is another's by now, or will expire.
            }

            _lapse.Dispose();
        }
    }

    private bool TryTake() => TryWrite(tag: null) switch
    {
        null => true,
        { Found: null } => TryWrite(tag: null) is null,

        // A folder that was copied from a disk has an empty lock.
        { Found: { Holder: null, IsEmpty: false } } => throw RemoteException.Refused(
            $"{_place}", "it is not a lock that Dineof made, so it was not replaced. Move it away, or choose another folder."),
        { Found: { } found, Now: var now } => (found.IsEmpty || now - found.Written > Life) && TryWrite(found.Tag) is null,
    };

    /// <summary>What the store lacks or forbids is found now, and not after the work.</summary>
    private void TryOutTheStore()
    {
        try
        {
            // A store that keeps to the conditions turns the holder away too.
            _tag = Put(tag: null);
        }
        catch (AmazonS3Exception)
        {
            IsEnforced = true;
        }

        Confirm();
        Delete(_place with { Key = $"{_place.Key}-trial" });
    }

    private void KeepRenewing()
    {
        while (!_ending.Wait(BetweenRenewals))
        {
            lock (_gate)
            {
                try
                {
                    if (!IsReleased && (_isLost || TryWrite(_tag) is not null))
                    {
                        _isLost = true;
                        _lapse.Cancel();
                        return;
                    }
                }
                catch (RemoteException)
                {
                    // An outage need not cost the lock: unless another run has taken it meanwhile, a later renewal succeeds.
                }
            }
        }
    }

    /// <summary>Writes the lock if it has that tag, or for null if there is none. Returns null on success.</summary>
    private Rebuff? TryWrite(string? tag)
    {
        var sent = Stopwatch.GetTimestamp();
        try
        {
            _tag = Put(tag);
        }
        catch (AmazonS3Exception unmet)
        {
            var found = Look();
            if (found?.Holder != _holder)
            {
                var isDated = DateTimeOffset.TryParse(BucketClient.HeaderOf(unmet, "Date"), CultureInfo.InvariantCulture, out var now);
                return new(found, isDated ? now.UtcDateTime : DateTime.UtcNow);
            }

            // A reply was lost, and the repeated request met this write or an earlier one.
            _tag = found.Tag;
            if (found.Count != $"{_writes}")
            {
                return found.Tag != tag
                    ? TryWrite(found.Tag)
                    : throw RemoteException.Failed($"{_place}", "it cannot be renewed. Run again.");
            }
        }

        _renewed = sent;
        _lapse = _lapse.IsCancellationRequested ? new() : _lapse;
        _lapse.CancelAfter(TimeSpan.FromTicks(Math.Max(0, (Trusted - Stopwatch.GetElapsedTime(sent)).Ticks)));
        return null;
    }

    /// <summary>Each write has another text, and so another tag. Else a run that had seen the lock expired could take it renewed.</summary>
    private string Put(string? tag)
    {
        var count = $"{++_writes}";
        return Send((s3, stop) => s3.PutObjectAsync(
            new()
            {
                BucketName = _place.Bucket,
                Key = _place.Key,
                ContentBody = $"A Dineof run is at work here, unless this is over a minute old. {_holder} {count}\n",
                Metadata = { [HolderKey] = _holder, [CountKey] = count },
                IfMatch = tag,
                IfNoneMatch = tag is null ? "*" : null,
            },
            stop)).ETag;
    }

    private void Delete(BucketKey place)
    {
        try
        {
            Send((s3, stop) => s3.DeleteObjectAsync(place.Bucket, place.Key, stop));
        }
        catch (AmazonS3Exception)
        {
            // It is not there.
        }
    }

    private Found? Look()
    {
        try
        {
            var found = Send((s3, stop) => s3.GetObjectMetadataAsync(_place.Bucket, _place.Key, stop));
            var written = found.LastModified?.ToUniversalTime() ?? DateTime.MaxValue;
            return new(found.Metadata[HolderKey], found.Metadata[CountKey], found.ETag, written, found.ContentLength == 0);
        }
        catch (AmazonS3Exception)
        {
            return null;
        }
    }

    /// <summary>A job that is stopped must still give back its lock, so this ends only by its own time limit.</summary>
    private T Send<T>(Func<IAmazonS3, CancellationToken, Task<T>> request)
    {
        using var limit = new CancellationTokenSource(LongestRequest);
        try
        {
            return _client.Send(_folder, request, limit.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            throw RemoteException.Failed($"{_folder}", "the store does not answer. Check the network, and AWS_ENDPOINT_URL.");
        }
    }

    private sealed record Found(string? Holder, string? Count, string Tag, DateTime Written, bool IsEmpty);

    /// <summary>What stood in the way of a write, and the store's time then.</summary>
    private sealed record Rebuff(Found? Found, DateTime Now);
}
