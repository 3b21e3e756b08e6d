using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Scenes;
using Dineof.Tiling;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Tiles;

namespace Dineof.Workflows.Tests.Tiles;

/// <summary>What tiles must know of the region beyond their own edges.</summary>
public sealed class RegionTests : IDisposable
{
    private const int Rows = 16, Columns = 64, Scenes = 20, Cloudy = 9;

    private static readonly FillOptions Quick = new() { MaxModes = 2, Threads = 1 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0.5, 1, 360, true)]
    [InlineData(179.5, -1, 360, true)]
    [InlineData(100, 0.25, 1440, true)]
    [InlineData(0, 1, 361, true)]
    [InlineData(0.5, 1, 359, false)]
    [InlineData(170, 1, 20, false)]
    [InlineData(0, 1000, 2, false)]
    public void Longitudes_say_whether_a_grid_is_global(double first, double step, int count, bool isGlobal) => Assert.Equal(
        isGlobal, Longitudes.CircleTheGlobe([.. Enumerable.Range(0, count).Select(i => Math.IEEERemainder(first + (i * step), 360))]));

    [Fact]
    public void Tiles_cross_the_date_line_and_keep_the_observations()
    {
        var series = Series(cloudColumns: 4, wraps: true);

        var filled = Fill(new(new MemorySource(series)), new() { Size = 32 });

        Assert.Equal(series.Scenes[0], filled.Read(0));
        Assert.InRange(EdgeError(filled), 0, 0.6 * EdgeError(Fill(new(new MemorySource(Series(4, wraps: false))), new() { Size = 32 })));
    }

    [Theory]
    [InlineData(Transform.None)]
    [InlineData(Transform.Log)]
    public void A_tile_under_a_cloud_learns_that_the_region_is_warm(Transform transform)
    {
        var series = Series(cloudColumns: 36, wraps: false, warming: 4);

        var filled = Fill(new(new MemorySource(series)) { Transform = transform }, new() { Size = 16 });

        // The first tile sees nothing of the warming, and alone would miss all of it.
        Assert.InRange(EdgeError(filled, warming: 4), 0, 2);
        Assert.Equal(series.Scenes[Cloudy][36..Columns], filled.Read(Cloudy)[36..Columns]);
    }

    [Fact]
    public void Pixels_seen_too_seldom_are_land_in_tiles_as_in_a_whole_run()
    {
        var series = Series(cloudColumns: 0, wraps: false);
        foreach (var scene in Enumerable.Range(0, Scenes))
        {
            series.Scenes[scene][3] = scene < 2 ? 10 : float.NaN;
            series.Scenes[scene][4] = scene < 3 ? 10 : float.NaN;
        }

        var input = new InputVariable(new MemorySource(series)) { MinSeen = 0.15 };
        bool[] expected = [.. Enumerable.Range(0, Rows * Columns).Select(pixel => pixel != 3)];

        Assert.Equal(expected, InputVariable.Load([input], new Progress<double>(), CancellationToken.None)[0].Series.SeaMask);
        Assert.Equal(expected, Fill(input, new() { Size = 32 }).Read(0).Select(float.IsFinite));
    }

    [Fact]
    public void A_share_that_no_pixel_reaches_is_refused()
    {
        var input = new InputVariable(new MemorySource(Series(Columns, wraps: false))) { MinSeen = 1 };

        var refusal = Assert.Throws<InvalidInputException>(
            () => InputVariable.Load([input], new Progress<double>(), CancellationToken.None)[0]);

        Assert.Contains("no sea pixel is observed in 20 of the 20 scenes", refusal.Message, StringComparison.Ordinal);
    }

    private static float Truth(int scene, int pixel, double warming) => (float)(10 + (warming * Math.Cos(2.4 * Math.Pow(scene - Cloudy, 2)))
        + Enumerable.Range(1, 5).Sum(wave => 0.2 * Math.Sin((2 * Math.PI * wave * pixel / Columns) + (wave * wave * scene * scene))));

    private static SceneSeries Series(int cloudColumns, bool wraps, double warming = 0)
    {
        float[] Scene(int scene) => [.. Enumerable.Range(0, Rows * Columns)
            .Select(pixel => scene == Cloudy && pixel % Columns < cloudColumns ? float.NaN : Truth(scene, pixel, warming))];
        return new(Rows, Columns, [.. Enumerable.Range(0, Scenes).Select(Scene)]) { WrapsAround = wraps };
    }

    private static double EdgeError(FilledSeries filled, double warming = 0) =>
        Enumerable.Range(0, Rows).Average(row => Math.Abs(filled.Read(Cloudy)[row * Columns] - Truth(Cloudy, row * Columns, warming)));

    private FilledSeries Fill(InputVariable input, TileOptions tiling)
    {
        var job = new TileJob([input], Quick, tiling) { Files = [] };
        return TiledFill.Run(job, _folder[Path.GetRandomFileName()], null, CancellationToken.None).Result.Variables[0];
    }
}
