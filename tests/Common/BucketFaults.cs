namespace Dineof.Testing;

/// <summary>What befalls a run that writes to a <see cref="TestBucket"/>.</summary>
internal static class BucketFaults
{
    /// <summary>The bucket as a run finds it that is killed after some writes: it can do nothing more, not even tidy up.</summary>
    /// <returns>Says whether the run came so far.</returns>
    public static Func<bool> KillAfter(this TestBucket bucket, int writes)
    {
        var begun = 0;
        bucket.Intercept = (request, serve) => (request.IsWrite ? Interlocked.Increment(ref begun) : begun) > writes
            ? BucketReply.Error(501, "NotImplemented")
            : serve();
        return () => begun > writes;
    }

    /// <summary>Ends all faults, and lets so much time pass in the store that any lock has expired.</summary>
    public static void Recover(this TestBucket bucket)
    {
        bucket.Intercept = (_, serve) => serve();
        bucket.Pass(TimeSpan.FromSeconds(62));
    }

    /// <summary>Puts the store's clock forward, and no other.</summary>
    public static void Pass(this TestBucket bucket, TimeSpan time) =>
        bucket.Contents.Clock = new Ahead(bucket.Contents.Clock.GetUtcNow() - DateTimeOffset.UtcNow + time);

    /// <summary>Returns what puts every object back as it is now.</summary>
    public static Action Remember(this TestBucket bucket)
    {
        var objects = bucket.Keys.ToDictionary(key => key, bucket.Contents.Find);
        return () =>
        {
            bucket.Keys.ToList().ForEach(key => bucket.Contents.Delete(key));
            objects.ToList().ForEach(stored => bucket.Contents.Store(stored.Key, stored.Value.Bytes, stored.Value.Headers));
        };
    }

    private sealed class Ahead(TimeSpan lead) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + lead;
    }
}
