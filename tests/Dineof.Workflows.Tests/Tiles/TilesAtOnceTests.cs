using Dineof.Filling;
using Dineof.Synthetic;
using Dineof.Tiling;
using Dineof.Workflows.Tiles;

namespace Dineof.Workflows.Tests.Tiles;

public sealed class TilesAtOnceTests : IDisposable
{
    private static readonly SyntheticSea Sea = new(40, 52, 12);
    private static readonly TileOptions Tiling = new() { Size = 32, Overlap = 12 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, 3, new[] { 1, 1, 1 })]
    [InlineData(2, 5, new[] { 1, 1, 1, 1, 2 })]
    [InlineData(4, 2, new[] { 2, 2 })]
    [InlineData(4, 6, new[] { 1, 1, 1, 1, 2, 2 })]
    public void Small_tiles_share_the_threads_and_the_last_round_takes_them_all(int threads, int tiles, int[] expected)
    {
        var schedule = TileSchedule.Of(Job(new(Sea.Series()), threads), tiles);

        Assert.Equal(Math.Min(threads, tiles), schedule.AtOnce);
        Assert.Equal(expected, Enumerable.Range(0, tiles).Select(schedule.ThreadsOf));
    }

    [Fact]
    public void Large_tiles_and_little_memory_mean_fewer_at_once()
    {
        var scene = new float[600 * 600];
        var small = Job(new(new(600, 600, [.. Enumerable.Repeat(scene, 100)])), threads: 4) with { Tiling = new() { Size = 128 } };
        var ofTwo = new TileSchedule(small, 8, AtOnce: 2).MemoryEstimate;

        var large = TileSchedule.Of(small with { Tiling = new() { Size = 512 } }, 8);

        Assert.Equal((1, 4), (large.AtOnce, large.ThreadsOf(0)));
        Assert.Equal(large.Job.MemoryEstimate, large.MemoryEstimate, tolerance: 1);
        Assert.InRange(ofTwo - small.OnThreads(2).MemoryEstimate, 128 * 128 * 100 * 12, 128 * 128 * 100 * 40);
        Assert.Equal(2, TileSchedule.Of(small with { AvailableMemory = (long)(2 * ofTwo) + 2 }, 8).AtOnce);
        Assert.Equal(1, TileSchedule.Of(small with { AvailableMemory = (long)small.MemoryEstimate }, 8).AtOnce);
    }

    [Fact]
    public void Tiles_at_once_take_turns_to_read_report_in_order_and_change_no_result()
    {
        var source = new MemorySource(Sea.Series());
        var (reading, overlaps, readers) = (0, 0, new HashSet<int>());
        source.BeforeRead = () =>
        {
            Interlocked.Add(ref overlaps, Interlocked.Increment(ref reading) - 1);
            readers.Add(Environment.CurrentManagedThreadId);
            Thread.Sleep(2);
            Interlocked.Decrement(ref reading);
        };
        var heard = new Listener();

        var atOnce = TiledFill.Run(Job(source, threads: 3), _folder["at once"], heard, TestContext.Current.CancellationToken);

        var inTurn = TiledFill.Run(Job(new(Sea.Series()), threads: 1), _folder["in turn"], null, TestContext.Current.CancellationToken);
        Assert.Equal(0, overlaps);
        Assert.True(readers.Count > 1);
        Assert.Equal(heard.Fractions.Order(), heard.Fractions);
        Assert.Equal([Environment.CurrentManagedThreadId], heard.Threads);
        Assert.Equal(Everything(inTurn), Everything(atOnce));
    }

    [Fact]
    public void A_stop_ends_every_tile()
    {
        using var stop = new CancellationTokenSource();
        var source = new MemorySource(Sea.Series()) { BeforeRead = stop.Cancel };

        Assert.ThrowsAny<OperationCanceledException>(() => TiledFill.Run(Job(source, threads: 4), _folder["tiles"], null, stop.Token));

        Assert.Single(source.Reads.Distinct());
        Assert.Empty(Directory.GetFiles(_folder["tiles"], "tile.bin", SearchOption.AllDirectories));
    }

    [Fact]
    public void Of_several_tiles_that_fail_the_first_is_named()
    {
        var job = Job(new(Sea.Series()), threads: 4);
        var cancellation = TestContext.Current.CancellationToken;
        TiledFill.Run(job with { Tiling = Tiling with { Size = 36 } }, _folder["fit"], null, cancellation).SaveModels(_folder["models"]);

        var failure =
            Assert.Throws<UnsuitableModelException>(() => TiledFill.Run(job, _folder["update"], null, cancellation, _folder["models"]));

        Assert.StartsWith("tile 0: ", failure.Message);
    }

    private static TileJob Job(MemorySource source, int threads) => new([new(source)], new() { MaxModes = 2, Threads = threads }, Tiling);

    private static IEnumerable<float> Everything(TiledFill fill) =>
        from layer in new[] { FillLayer.Value, FillLayer.Error, FillLayer.OutlierScore }
        from scene in Enumerable.Range(0, Sea.Count)
        from value in fill.Result.Variables[0].Read(scene, layer)
        select value;

    private sealed class Listener : IProgress<StageProgress>
    {
        public List<double> Fractions { get; } = [];

        public HashSet<int> Threads { get; } = [];

        public void Report(StageProgress value)
        {
            Fractions.Add(value.Fraction);
            Threads.Add(Environment.CurrentManagedThreadId);
        }
    }
}
