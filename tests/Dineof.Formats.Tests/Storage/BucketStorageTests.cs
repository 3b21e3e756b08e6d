using System.Collections.Concurrent;
using System.Security.Cryptography;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;

namespace Dineof.Formats.Tests.Storage;

public sealed class BucketStorageTests : IDisposable
{
    private const string LockKey = "out/lock";

    private readonly TestBucket _bucket = new();

    private IStorage Storage => IStorage.At(_bucket["out/"]);

    public void Dispose() => _bucket.Dispose();

    [Fact]
    public void A_job_reads_what_it_has_written_and_leaves_no_local_file()
    {
        string work;
        using (Job())
        {
            Assert.Equal((EntryKind.Missing, null), (Storage.KindOf("a/ä x+y.html"), Storage.ReadText("a/ä x+y.html")));
            Storage.Put(NewFile.OfText("a/ä x+y.html", "text"), NewFile.OfText("s.zarr/.zgroup", "{}"), NewFile.OfText("empty", ""));

            Assert.Equal(("text", ""), (Storage.ReadText("a/ä x+y.html"), Storage.ReadText("empty")));
            Assert.Equal([EntryKind.Folder, EntryKind.File, EntryKind.File], ((string[])["a", "s.zarr", "empty"]).Select(Storage.KindOf));
            Assert.Contains(KeyValuePair.Create("Content-Type", "text/html"), _bucket.Contents.Find("out/a/ä x+y.html").Headers);

            Storage.Delete("a", "empty", "never/there");
            Storage.DeleteFolder("s");
            Storage.DeleteFolder("s.zarr");
            Assert.Equal([("a", true)], Storage.List(""));
            Assert.True(Directory.Exists(work = Storage.WorkPath("")));
        }

        Assert.False(Directory.Exists(work));
    }

    [Fact]
    public void A_lock_keeps_others_out_until_it_ends()
    {
        using var job = Job();
        using (var held = Lock())
        {
            Assert.True(held.IsEnforced);
            _bucket.Pass(TimeSpan.FromSeconds(50));
            Assert.Null(Lock());
        }

        Assert.Empty(_bucket.Keys);
        using var next = Lock();
        Assert.NotNull(next);
    }

    [Fact]
    public void Of_many_runs_that_find_an_expired_lock_one_gets_it_and_its_old_holder_changes_nothing()
    {
        _bucket.Put("out/old", "old");
        using var job = Job();
        var stalled = Lock();
        _bucket.Recover();

        var taken = new ConcurrentBag<IStorageLock>();
        Parallel.For(0, 6, _ =>
        {
            using var other = Job();
            taken.Add(Lock());
        });

        using var successor = Assert.Single(taken, held => held is not null);
        Assert.Contains("lost its lock", Assert.Throws<RemoteException>(() => Storage.Put(NewFile.OfText("new", ""))).Message);
        Assert.Throws<RemoteException>(() => Storage.Delete("old"));
        stalled.Dispose();
        Assert.Equal([LockKey, "out/old"], _bucket.Keys);
    }

    [Fact]
    public void A_run_whose_lock_goes_between_two_files_writes_no_further()
    {
        using var job = Job();
        using var held = Lock();
        _bucket.Intercept = (request, serve) =>
        {
            _ = request.Key == "out/a" && _bucket.Contents.Delete(LockKey);
            return serve();
        };

        Assert.Throws<RemoteException>(() => Storage.Put(NewFile.OfText("a", ""), NewFile.OfText("b", "")));
        Assert.Equal(["out/a"], _bucket.Keys);
    }

    [Fact]
    public void A_lock_whose_reply_was_lost_is_known_for_ones_own()
    {
        _bucket.Intercept = (_, serve) => serve() is var reply && _bucket.Requests.Count == 1 ? BucketReply.None : reply;
        using var job = Job();
        using var held = Lock();
        Storage.Put(NewFile.OfText("a", ""));
        Assert.True(held.IsEnforced);
    }

    [Fact]
    public void A_store_that_ignores_conditions_is_found_out()
    {
        _bucket.Intercept = (request, _) => _bucket.Contents.Serve(request with
        {
            Headers = request.Headers.Where(header => !header.Key.StartsWith("If-", StringComparison.Ordinal)).ToDictionary(),
        });
        using var job = Job();
        using var held = Lock();
        Assert.False(held.IsEnforced);
    }

    [Fact]
    public void The_empty_lock_of_a_disk_is_free_and_anothers_object_of_that_name_stays()
    {
        using var job = Job();
        _bucket.Put(LockKey, "");
        Lock().Dispose();

        _bucket.Put(LockKey, "mine");
        _bucket.Recover();
        Assert.Contains("not a lock that Dineof made", Assert.Throws<RemoteException>(Lock).Message);
        Assert.Equal("mine"u8.ToArray(), _bucket.Get(LockKey));
    }

    [Theory]
    [InlineData(403, "AccessDenied")]
    [InlineData(501, "NotImplemented")]
    [InlineData(200, "NoListing")]
    public void A_folder_that_cannot_be_listed_is_not_empty(int status, string code)
    {
        _bucket.Put("out/a", "text");
        _bucket.Intercept = (request, serve) => request.IsListing ? BucketReply.Error(status, code) : serve();
        using var job = Job();
        Assert.Throws<RemoteException>(() => Storage.List(""));
        Assert.Throws<RemoteException>(() => Storage.KindOf("a"));
    }

    [Fact]
    public async Task A_large_file_is_uploaded_and_copied_in_parts_with_its_checksum_or_else_not_at_all()
    {
        var bytes = new byte[17 << 20];
        new Random(1).NextBytes(bytes);
        var large = new NewFile("a", path => File.WriteAllBytes(path, bytes));
        using var job = Job();

        _bucket.Intercept = (request, serve) => request.Query["partNumber"] == "3" ? BucketReply.Error(501, "NotImplemented") : serve();
        Assert.Throws<RemoteException>(() => Storage.Put(large));
        Assert.Equal((0, 0), (_bucket.Keys.Count, _bucket.Contents.OpenUploads));

        _bucket.Recover();
        Storage.Put(large);
        var copy = new BucketKey(_bucket.Name, "b");
        await BucketObjects.Copy(new(_bucket.Name, "out/a"), copy, bytes.Length, TestContext.Current.CancellationToken, 6 << 20);
        Assert.True(bytes.AsSpan().SequenceEqual(_bucket.Get("b")));
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(bytes)),
            await BucketObjects.RecordedChecksum(copy, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void The_temporary_folder_of_a_killed_run_is_removed_and_that_of_a_live_one_stays()
    {
        using var live = new TemporaryFolder();
        var dead = Directory.CreateTempSubdirectory("dineof-work-");
        File.WriteAllText(Path.Combine(dead.FullName, "lock"), "");
        dead.CreateSubdirectory("files");

        new TemporaryFolder().Dispose();

        Assert.Equal((true, false), (Directory.Exists(live.Path), Directory.Exists(dead.FullName)));
    }

    private static RemoteSession Job() => RemoteSession.Begin(TestContext.Current.CancellationToken);

    private IStorageLock Lock() => Storage.TryLock("lock", leavesNoTrace: true);
}
