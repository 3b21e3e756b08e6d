using System.Collections.Concurrent;
using System.Text;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Tests.Outputs;

/// <summary>Each file holds the word "old" or "new", by the result that it belongs to.</summary>
public sealed class BucketResultTests : IDisposable
{
    private static readonly string[] Old = ["filled.zarr/.zgroup", "filled.zarr/v/0", "filled.zarr/v/9", "means.csv", "summary.json"];
    private static readonly string[] New = ["filled.zarr/.zgroup", "filled.zarr/v/0", "filled.zarr/v/1", "flags/a.tif", "summary.json"];

    private readonly TestBucket _bucket = new();

    public BucketResultTests()
    {
        _bucket.Put("out/flags/mine.txt", "mine");
        _bucket.Put("outside", "mine");
    }

    public void Dispose() => _bucket.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_kill_between_any_two_writes_a_result_is_whole_or_absent_and_the_next_run_leaves_one_whole(bool replaces)
    {
        if (replaces)
        {
            Publish("old", Old);
        }

        var restore = _bucket.Remember();
        var before = Visible();
        for (var (writes, wasKilled) = (0, true); wasKilled; writes++)
        {
            restore();
            var cameSoFar = _bucket.KillAfter(writes);
            Assert.True(Record.Exception(() => Publish("new", New)) is null or JobFailedException);
            wasKilled = cameSoFar();
            RequireWholeOrAbsent();

            // The recovery is killed too, at one of its own writes.
            _bucket.Recover();
            _bucket.KillAfter(3 + (writes % 7));
            Record.Exception(Tidy);
            RequireWholeOrAbsent();

            _bucket.Recover();
            Tidy();
            Assert.Contains(Visible(), (string[])[before, Listing("new", New)]);
            Assert.DoesNotContain(_bucket.Keys, key => key.Contains(".dineof-staging"));
            Assert.Equal(("mine", "mine"), (Text("out/flags/mine.txt"), Text("outside")));
        }

        Assert.Equal(Listing("new", New), Visible());
    }

    [Fact]
    public void An_earlier_result_stays_whole_until_the_new_one_is_uploaded()
    {
        Publish("old", Old);
        var seen = new ConcurrentBag<string>();
        _bucket.Intercept = (request, serve) =>
        {
            if (request.Method == "PUT" && request["x-amz-copy-source"] is null)
            {
                seen.Add(Visible());
            }

            return serve();
        };

        Publish("new", New);
        Assert.Equal([Listing("old", Old)], seen.Distinct());
    }

    [Theory]
    [InlineData("throttled")]
    [InlineData("lost")]
    [InlineData("cut")]
    public void Passing_faults_change_nothing(string fault)
    {
        Publish("old", Old);
        var met = new ConcurrentDictionary<(string, bool), bool>();
        _bucket.Intercept = (request, serve) => !met.TryAdd((request.Method, request["x-amz-copy-source"] is null), true) ? serve()
            : fault == "throttled" ? BucketReply.Throttled
            : serve() is var reply && fault == "cut" ? reply with { IsCut = true }
            : BucketReply.None;

        Publish("new", New);
        Assert.Equal(Listing("new", New), Visible());
        Assert.DoesNotContain(_bucket.Keys, key => key.Contains(".dineof-staging"));
    }

    [Fact]
    public void A_file_that_comes_during_the_work_is_not_overwritten()
    {
        var refusal = Assert.Throws<InvalidInputException>(
            () => Publish("new", New, overwrite: false, meanwhile: () => _bucket.Put("out/flags/a.tif", "mine")));

        Assert.Contains("already holds", refusal.Message);
        Assert.Equal(["out/flags/a.tif", "out/flags/mine.txt", "outside"], _bucket.Keys);
    }

    [Fact]
    public void A_file_under_a_name_that_a_killed_run_never_got_to_is_not_deleted()
    {
        _bucket.KillAfter(6);
        Assert.Throws<JobFailedException>(() => Publish("new", New));
        _bucket.Recover();
        _bucket.Put("out/flags/a.tif", "mine");

        Tidy();
        Assert.Equal(["out/flags/a.tif", "out/flags/mine.txt", "outside"], _bucket.Keys);
    }

    [Fact]
    public void A_run_that_has_lost_its_lock_publishes_nothing_and_leaves_its_successors_result()
    {
        var failure = Assert.Throws<JobFailedException>(() => Publish("old", Old, meanwhile: () =>
        {
            _bucket.Recover();
            Publish("new", New);
        }));

        Assert.Contains("lost its lock", failure.Message);
        Assert.Equal(Listing("new", New), Visible());
    }

    [Fact]
    public void A_run_that_is_stopped_while_it_uploads_leaves_nothing()
    {
        using var stop = new CancellationTokenSource();
        _bucket.Intercept = (request, serve) =>
        {
            var reply = serve();
            if (request.Key == "out/filled.zarr/.zgroup")
            {
                stop.Cancel();
            }

            return reply;
        };

        Assert.ThrowsAny<OperationCanceledException>(() => Publish("new", New, context: new() { Cancellation = stop.Token }));
        Assert.Equal(["out/flags/mine.txt", "outside"], _bucket.Keys);
    }

    private static string Listing(string text, string[] names) => string.Join(' ', names.Select(name => $"out/{name}={text}"));

    private string Text(string key) => Encoding.UTF8.GetString(_bucket.Get(key) ?? []);

    private string Visible() => string.Join(' ', _bucket.Keys
        .Where(key => !key.StartsWith("out/.", StringComparison.Ordinal) && Text(key) != "mine").Select(key => $"{key}={Text(key)}"));

    /// <summary>A summary vouches for the result, and a store's description for the store.</summary>
    private void RequireWholeOrAbsent()
    {
        var visible = Visible();
        var (text, names) = visible.Contains("=old") ? ("old", Old) : ("new", New);
        Assert.False(visible.Contains("=old") && visible.Contains("=new"), visible);
        Assert.True(!visible.Contains("summary.json") || visible == Listing(text, names), visible);
        Assert.True(!visible.Contains(".zgroup") || visible.StartsWith(Listing(text, names[..3]), StringComparison.Ordinal), visible);
    }

    private void Tidy() => JobRun.Enter(context: null, _ =>
    {
        ResultFolderTests.Claim(_bucket["out"], overwrite: true).Dispose();
        return true;
    });

    private void Publish(string text, string[] names, bool overwrite = true, Action meanwhile = null, JobContext context = null) =>
        JobRun.Enter(context, given =>
        {
            using var folder = new Dineof.Workflows.Outputs.ResultFolder(
                new(given, "fill", [], []), new(_bucket["out"]) { Overwrite = overwrite }, [], "fill");
            foreach (var file in names.Select(name => new FileInfo(folder.PathOf(name))))
            {
                file.Directory.Create();
                File.WriteAllText(file.FullName, text);
            }

            meanwhile?.Invoke();
            return folder.Finish();
        });
}
