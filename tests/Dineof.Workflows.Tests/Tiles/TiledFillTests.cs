using System.Text.Json.Nodes;
using Dineof.Filling;
using Dineof.Outliers;
using Dineof.Scenes;
using Dineof.Synthetic;
using Dineof.Tiling;
using Dineof.Workflows.Tiles;

namespace Dineof.Workflows.Tests.Tiles;

public sealed class TiledFillTests : IDisposable
{
    private static readonly SyntheticSea Sea = new(40, 52, 24);
    private static readonly TileOptions Tiling = new() { Size = 32, Overlap = 12 };
    private static readonly FillOptions Quick = new() { MaxModes = 3, Threads = 1 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(32, null)]
    [InlineData(null, 16)]
    [InlineData(32, 16)]
    public void Tiles_and_windows_keep_the_observations_and_fill_nearly_as_well_as_a_whole_run(int? size, int? window)
    {
        var series = Sea.Series();
        var whole = GapFiller.Fill(series, Quick).Variables[0];

        var tiled = Run(new([new(new MemorySource(series))], Quick, new() { Size = size, TimeWindow = window }));

        var filled = tiled.Result.Variables[0];
        Assert.True(tiled.Result.Chosen["tiles"] > 1);
        foreach (var scene in Enumerable.Range(0, series.Count))
        {
            var (values, errors, status) = (filled.Read(scene), filled.Read(scene, FillLayer.Error), filled.ReadStatus(scene));
            Assert.Equal(series.SeaMask, values.Select(float.IsFinite));
            Assert.Equal(series.SeaMask, errors.Select(error => error > 0));
            Assert.Equal(series.Scenes[scene], values.Zip(status, (value, flags) => flags.HasFlag(PixelStatus.Filled) ? float.NaN : value));
        }

        Assert.InRange(GapRms(filled) / GapRms(whole), 0.5, 1.25);
        Assert.Equal((whole.Summary.SeaPixels, whole.Summary.Observed, whole.Summary.Filled),
            (filled.Summary.SeaPixels, filled.Summary.Observed, filled.Summary.Filled));
        Assert.Equal(whole.Summary.ClearFractions, filled.Summary.ClearFractions);
    }

    [Fact]
    public void One_tile_gives_the_whole_run()
    {
        var whole = GapFiller.Fill(Sea.Series(), Quick);

        var tiled = Run(new([new(new MemorySource(Sea.Series()))], Quick, new() { Size = 64 }));

        Assert.Equal(whole.Variables[0].Read(7), tiled.Result.Variables[0].Read(7));
        Assert.Equal(whole.Variables[0].Read(7, FillLayer.OutlierScore), tiled.Result.Variables[0].Read(7, FillLayer.OutlierScore));
        Assert.Equal(whole.Variables[0].ReadStatus(7), tiled.Result.Variables[0].ReadStatus(7));
        Assert.Equal(whole.Variables[0].CvRms, tiled.Result.Variables[0].CvRms, 9);
        Assert.Equal(whole.Variables[0].Summary.GapError, tiled.Result.Variables[0].Summary.GapError, tolerance: 0.0005);
    }

    [Fact]
    public void Nothing_larger_than_a_tile_is_read_and_land_is_not_read_at_all()
    {
        var series = Sea.Series();
        var source = new MemorySource(new(40, 52, series.Scenes, sea: [.. series.SeaMask.Select((wet, pixel) => wet && pixel % 52 >= 32)]));

        var tiled = Run(new([new(source)], Quick, Tiling));

        Assert.Equal([new(0, 20, 32, 32), new(8, 20, 32, 32)], source.Reads.Distinct().OrderBy(window => window.FirstRow));
        Assert.Equal(2, tiled.Result.Chosen["tiles_without_sea"]);
        Assert.Equal(PixelStatus.Land, tiled.Result.Variables[0].ReadStatus(0)[30 * 52]);
    }

    /// <summary>The multiscale method adds the region's broad state, which leans towards the nearest observations.</summary>
    [Theory]
    [InlineData(FillMethod.Classic, 0.1)]
    [InlineData(FillMethod.Multiscale, 1.5)]
    public void Sea_that_is_never_seen_takes_the_level_of_its_surroundings_and_says_so(FillMethod method, double tolerance)
    {
        var series = Blanked((_, pixel) => pixel % 52 >= 20);

        var tiled = Run(new([new(new MemorySource(series))], Quick with { Method = method }, Tiling));

        var (filled, corner) = (tiled.Result.Variables[0], (40 * 52) - 1);
        Assert.Equal(series.Scenes[5].Where(float.IsFinite).Average(), filled.Read(5)[corner], tolerance);
        Assert.InRange(filled.Read(5, FillLayer.Error)[corner], 1, 5);
        Assert.Equal(PixelStatus.Filled | PixelStatus.Unconstrained, filled.ReadStatus(5)[corner]);
        Assert.Single(tiled.Result.Warnings, warning => warning.StartsWith("Tile 1: There are too few", StringComparison.Ordinal)
            && warning.EndsWith("Likewise in tile 3.", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_a_mask_a_pixel_seen_in_one_window_is_sea_in_all()
    {
        const int Pixel = (30 * 52) + 45;
        var series = Blanked((scene, pixel) => pixel == Pixel && scene < 16);

        var tiled = Run(new([new(new MemorySource(series, hasMask: false))], Quick, new() { TimeWindow = 12, TimeOverlap = 0 }));

        Assert.Equal(Sea.Truth(3)[Pixel], tiled.Result.Variables[0].Read(3)[Pixel], tolerance: 4);
    }

    [Fact]
    public void A_removed_spike_is_gone_from_the_overlap_too()
    {
        var series = Sea.Series();
        var scene = Enumerable.Range(0, series.Count).MaxBy(series.ClearFraction);
        var pixel = Enumerable.Range(10, 20).Select(row => (row * 52) + 26).Last(each => float.IsFinite(series[scene][each]));
        series.Scenes[scene][pixel] += 15;

        var tiled =
            Run(new([new(new MemorySource(series))], Quick with { Outliers = new() { Action = OutlierAction.Remove } }, Tiling));

        Assert.Equal(PixelStatus.Filled | PixelStatus.Outlier, tiled.Result.Variables[0].ReadStatus(scene)[pixel]);
        Assert.Equal(Sea.Truth(scene)[pixel], tiled.Result.Variables[0].Read(scene)[pixel], tolerance: 2);
    }

    [Fact]
    public void The_saved_modes_are_orthonormal_and_rebuild_what_they_claim_of_the_blend()
    {
        var tiled = Run(new([new(new MemorySource(Sea.Series())) { Transform = Transform.Log }], Quick with { Modes = 3 }, Tiling));

        var (modes, map) = (tiled.Result.Model.Modes, tiled.Result.Model.Modes.Variables[0]);
        var sea = Enumerable.Range(0, 40 * 52).Where(pixel => Sea.Sea[pixel]).ToList();
        foreach (var (i, j) in new[] { (0, 0), (0, 1), (1, 2), (2, 2) })
        {
            Assert.Equal(i == j ? 1 : 0, sea.Sum(pixel => (double)map.Spatial[i][pixel] * map.Spatial[j][pixel]), 4);
            Assert.Equal(i == j ? 1 : 0, modes.Temporal[i].Zip(modes.Temporal[j]).Sum(pair => pair.First * pair.Second), 4);
        }

        var (total, missed) = (0.0, 0.0);
        foreach (var scene in Enumerable.Range(0, Sea.Count))
        {
            var values = tiled.Result.Variables[0].Read(scene);
            foreach (var pixel in sea)
            {
                var anomaly = Math.Log10(values[pixel]) - map.Mean[pixel];
                var rebuilt =
                    map.Scale * Enumerable.Range(0, 3).Sum(j => map.Spatial[j][pixel] * modes.SingularValues[j] * modes.Temporal[j][scene]);
                (total, missed) = (total + (anomaly * anomaly), missed + Math.Pow(anomaly - rebuilt, 2));
            }
        }

        Assert.Equal(1 - (missed / total), modes.VarianceExplained.Sum(), 3);
        Assert.InRange(modes.VarianceExplained.Sum(), 0.6, 1);
    }

    [Fact]
    public void A_second_variable_on_a_coarser_grid_that_runs_the_other_way_is_filled_too()
    {
        var coarse = new SyntheticSea(17, 23, 24, seed: 2).Series();
        var source = new MemorySource(coarse, southFirst: true);

        var tiled = Run(new([new(new MemorySource(Sea.Series())), new(source)], Quick, Tiling));

        // The first tile is read after the one that is searched.
        Assert.Equal(new(3, 0, 14, 15), source.Reads[coarse.Count]);
        Assert.Equal(coarse.SeaMask, tiled.Result.Variables[1].Read(4).Select(float.IsFinite));
        Assert.Equal(17 * 23, tiled.Result.Model.Modes.Variables[1].Spatial[0].Length);
    }

    [Fact]
    public void A_stopped_fill_goes_on_from_its_finished_tiles_and_the_threads_change_nothing()
    {
        using var stop = new CancellationTokenSource();
        var (stopped, resumed) = (new MemorySource(Sea.Series()), new MemorySource(Sea.Series()));
        stopped.BeforeRead = () =>
        {
            // The search, and two tiles.
            if (stopped.Reads.Count > 3 * Sea.Count)
            {
                stop.Cancel();
            }
        };
        Assert.ThrowsAny<OperationCanceledException>(
            () => TiledFill.Run(new([new(stopped)], Quick, Tiling), _folder["tiles"], null, stop.Token));

        var tiled = Run(new([new(resumed)], Quick with { Threads = 3 }, Tiling));

        var undisturbed = Run(new([new(new MemorySource(Sea.Series()))], Quick, Tiling), "other");
        Assert.Equal(2 * Sea.Count, resumed.Reads.Count);
        Assert.Equal(undisturbed.Result.Variables[0].Read(9), tiled.Result.Variables[0].Read(9));
        Assert.Equal(undisturbed.Result.Model.Modes.Variables[0].Spatial[0], tiled.Result.Model.Modes.Variables[0].Spatial[0]);
    }

    [Fact]
    public void Saved_models_spare_the_search()
    {
        TileJob job = new([new(new MemorySource(Sea.Series()))], Quick, Tiling);
        var first = Run(job, "first");
        first.SaveModels(_folder["models"]);

        var updated = Run(job, "updated", _folder["models"]);

        Assert.Empty(updated.Result.CvCurve);
        var model = GapFiller.Fill(Sea.Series(), Quick).Model;
        var untiled = GapFiller.Update([new(Sea.Series())], model, Quick, cancellation: TestContext.Current.CancellationToken);
        Assert.InRange(GapRms(updated.Result.Variables[0]) / GapRms(untiled.Variables[0]), 0.8, 1.1);
    }

    [Fact]
    public void A_tile_that_cannot_be_updated_is_never_fitted_in_silence()
    {
        TileJob job = new([new(new MemorySource(Sea.Series()))], Quick, Tiling);
        Run(job).SaveModels(_folder["models"]);
        Run(job with { Tiling = Tiling with { Size = 36 } }).SaveModels(_folder["larger"]);
        var western = new MemorySource(Blanked((_, pixel) => pixel % 52 >= 20));
        Run(job with { Inputs = [new(western)] }, "western tiles").SaveModels(_folder["western"]);
        File.WriteAllBytes(_folder["damaged"], File.ReadAllBytes(_folder["models"])[..999]);

        Assert.StartsWith("tile 0: ", Why("larger"));
        Assert.Equal("tile 1 has no saved model", Why("western"));
        Assert.Equal("the tiles' models cannot be read", Why("damaged"));

        string Why(string models) => Assert.Throws<UnsuitableModelException>(() => Run(job, "update", _folder[models])).Message;
    }

    [Fact]
    public void Finished_tiles_outlast_a_read_error_and_another_job_in_their_folder()
    {
        var (failing, resumed) = (new MemorySource(Sea.Series()), new MemorySource(Sea.Series()));
        failing.BeforeRead = () =>
        {
            // The search, and three tiles.
            if (failing.Reads.Count > 4 * Sea.Count)
            {
                throw new InvalidInputException("memory.nc: it cannot be read (Stale file handle).");
            }
        };
        Assert.Throws<InvalidInputException>(() => Run(new([new(failing)], Quick, Tiling)));
        Assert.Throws<InvalidInputException>(() => Run(new([new(failing)], Quick, Tiling) { Settings = new() { ["seed"] = 2 } }));

        Run(new([new(resumed)], Quick, Tiling));

        Assert.Equal([new(8, 20, 32, 32)], resumed.Reads.Distinct());
    }

    /// <summary>A stored plan opens only while its identity comes out the same.</summary>
    [Fact]
    public void A_plans_identity_is_that_of_format_2_and_follows_the_settings_in_any_order()
    {
        var job = new TileJob([new(new MemorySource(new(20, 40, [new float[800], new float[800]])))], new(), Tiling) { Files = [] };

        const string Stored = "7b92ddb5ed021b07654bce4d4fd5330d";
        Assert.Equal(Stored, Id(new() { ["seed"] = 1, ["method"] = "classic" }));
        Assert.Equal(Stored, Id(new() { ["method"] = "classic", ["threads"] = 7, ["seed"] = 1 }));
        Assert.NotEqual(Stored, Id(new() { ["seed"] = 2, ["method"] = "classic" }));

        string Id(JsonObject settings) =>
            TilePlan.Make(job with { Settings = settings }, null, TestContext.Current.CancellationToken).Tiles.Id;
    }

    [Fact]
    public void A_series_that_no_tile_can_fit_is_refused_and_leaves_nothing()
    {
        var series = Blanked((scene, _) => scene > 0);

        var refusal = Assert.Throws<InvalidInputException>(() => Run(new([new(new MemorySource(series))], Quick, Tiling)));

        Assert.Contains("No tile has enough observations", refusal.Message);
        Assert.False(Directory.Exists(_folder["tiles"]));
    }

    private static SceneSeries Blanked(Func<int, int, bool> isGap) => new(
        40,
        52,
        [.. Enumerable.Range(0, Sea.Count)
            .Select(scene => Sea.Observed(scene).Select((value, pixel) => isGap(scene, pixel) ? float.NaN : value).ToArray())],
        sea: Sea.Sea);

    private static double GapRms(FilledSeries filled) => Math.Sqrt(Enumerable.Range(0, Sea.Count)
        .SelectMany(scene => filled.Read(scene).Zip(Sea.Truth(scene), Sea.Observed(scene)))
        .Where(pixel => float.IsFinite(pixel.Second) && float.IsNaN(pixel.Third))
        .Average(pixel => Math.Pow(pixel.First - pixel.Second, 2)));

    private TiledFill Run(TileJob job, string scratch = "tiles", string models = null) =>
        TiledFill.Run(job, _folder[scratch], null, TestContext.Current.CancellationToken, models);
}
