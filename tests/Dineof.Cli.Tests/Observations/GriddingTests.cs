using CsCheck;
using Dineof.Cli.Tests.Support;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Workflows;

namespace Dineof.Cli.Tests.Observations;

public sealed class GriddingTests : IDisposable
{
    private const string Region = "10,30,13,32,0.1";

    private static readonly TargetGrid Grid = new(10, 30, 13, 32, 0.1);
    private static readonly DateTime Noon = new(2024, 3, 20, 12, 0, 0);
    private static readonly SyntheticSwath Swath = new(Noon);

    private readonly TempFolder _folder = new();

    private string Inbox => _folder["in"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_cell_is_the_mean_of_the_good_pixels_centred_in_it_anywhere_on_Earth() =>
        Gen.Select(Gen.OneOf(Gen.Double[-179, 179], Gen.Double[179, 181]), Gen.Int[-70, 70], Gen.Double[0, 360], Gen.Int).ForAll(
            (longitude, latitude, heading, seed) =>
            {
                var swath = Swath with
                {
                    Centre = (latitude, longitude),
                    Heading = heading,
                    Temperature = (y, x) => Math.Round(290 + (5 * Math.Sin((37 * y) + (91 * x) + (seed % 100))), 2),
                    Quality = (y, x) => Math.Sin((53 * y) - (17 * x)) > 0.5 ? 3 : 5,
                };
                var west = Math.IEEERemainder(longitude - 1.5, 360);
                var grid = new TargetGrid(west, latitude - 1, Math.IEEERemainder(longitude + 1.5, 360), latitude + 1, 0.25);

                var gridded = Gridded.Of(new(swath.Save(Inbox)) { Grid = grid });

                var byCell = swath.Places().Where(place => swath.Quality(place.Latitude, place.Longitude) >= 4).ToLookup(
                    place => (Math.Floor((place.Latitude - grid.South) * 4), Math.Floor((place.Longitude - west + 720) % 360 * 4)),
                    place => swath.Temperature(place.Latitude, place.Longitude));
                Assert.Equal((8, 12), (gridded.Series.Rows, gridded.Series.Columns));
                Assert.All(gridded.Series.Scenes[0].Index(), cell =>
                    Assert.Equal(byCell[(cell.Index / 12, cell.Index % 12)].DefaultIfEmpty(double.NaN).Average(), cell.Item, 0.001));
            },
            iter: 25);

    [Fact]
    public void Cells_finer_than_the_pixels_get_no_holes_and_clouds_stay_clouds() =>
        Gen.Select(Gen.Double[0, 360], Gen.Double[0.011, 0.07]).ForAll(
            (heading, step) =>
            {
                static double FromCloud(double latitude, double longitude) => double.Hypot(latitude - 31, longitude - 11.5) - 0.3;
                var swath = Swath with { Heading = heading, Temperature = (y, x) => FromCloud(y, x) < 0 ? double.NaN : 260 + y };

                var gridded = Gridded.Of(new(swath.Save(Inbox)) { Grid = new(10.8, 30.3, 12.2, 31.7, step) });

                var cells = gridded.Cells().ToLookup(cell => (int)Math.Clamp(FromCloud(cell.Latitude, cell.Longitude) / 0.06, -1, 1));
                Assert.All(cells[-1], cell => Assert.Equal(float.NaN, cell.Value));
                Assert.All(cells[1], cell => Assert.Equal(260 + cell.Latitude, cell.Value, 0.05));
            },
            iter: 20);

    [Fact]
    public void A_regular_grid_goes_onto_finer_and_coarser_cells()
    {
        float[] stripes = [.. Enumerable.Range(0, 20 * 30).Select(pixel => (float)(pixel % 30))];
        var cube = TestScenes.Cube(_folder["cube.nc"], new(20, 30, [stripes], [0]));

        var fine = Gridded.Of(new(cube) { Grid = Grid with { Step = 0.025 } });
        var coarse = Gridded.Of(new(cube) { Grid = Grid with { Step = 0.5 } });

        Assert.All(fine.Cells(), cell => Assert.Equal(Math.Floor((cell.Longitude - 10) * 10), cell.Value));
        Assert.All(coarse.Cells(), cell => Assert.Equal(((cell.Longitude - 10) * 10) - 0.5, cell.Value, 1e-4));
    }

    [Fact]
    public void A_mask_on_another_grid_is_put_on_the_cells()
    {
        var mask = TestScenes.Mask(_folder["mask.nc"], 2, 3, [true, true, false, true, true, true]);

        var gridded = Gridded.Of(new(Swath.Save(Inbox)) { Grid = Grid, Mask = mask });

        Assert.Equal(gridded.Cells().Select(cell => cell.Latitude < 31 || cell.Longitude < 12), gridded.Series.SeaMask);
    }

    /// <summary>Beside a high bit, single precision would lose the lowest.</summary>
    [Theory]
    [InlineData(null, new[] { 1, float.NaN, 3, float.NaN })]
    [InlineData("l2_flags!=PRODWARN", new[] { 1, 2, float.NaN, float.NaN })]
    public void Ocean_colour_loses_its_usual_flags_or_those_that_are_chosen(string? rule, float[] expected)
    {
        var document = new NetCdfDocument { Attributes = Attributes.Empty.With("time_coverage_start", "2024-03-20T12:00:00Z") };
        DocumentDimension[] map = [document.AddDimension("number_of_lines", 2), document.AddDimension("pixels_per_line", 2)];
        var flags = Attributes.Empty.With("flag_masks", 1, 1 << 30).With("flag_meanings", "ATMFAIL PRODWARN");
        document.Add<float>("latitude", map, Attributes.Empty.With("units", "degrees_north"), [30.5f, 30.5f, 31.5f, 31.5f]);
        document.Add<float>("longitude", map, Attributes.Empty.With("units", "degrees_east"), [10.5f, 11.5f, 10.5f, 11.5f]);
        document.Add<float>("chlor_a", map, Attributes.Empty, [1, 2, 3, 4]);
        document.Add("l2_flags", map, flags, [0, 1, 1 << 30, (1 << 30) + 1]);
        document.Save(_folder["colour.nc"], OutputFormat.NetCdf3);

        var gridded = Gridded.Of(new(_folder["colour.nc"]) { Grid = new(10, 30, 12, 32, 1), QualityRules = rule is null ? [] : [rule] });

        Assert.Equal(expected, gridded.Series.Scenes[0]);
    }

    [Fact]
    public void A_granule_that_spans_midnight_is_shared_between_two_days_by_its_pixels_times()
    {
        // It runs due north, and crosses 31°N as the day ends.
        (Swath with { Start = Noon.AddHours(12).AddSeconds(-45), Heading = 0 }).Save(Inbox);

        var gridded = Gridded.Of(new(Inbox) { Grid = Grid, Step = "1d" });

        Assert.Equal([Noon, Noon.AddDays(1)], gridded.Description.Scenes.Select(scene => scene.Time));
        Assert.All(gridded.Cells(0), cell => Assert.Equal(cell.Latitude < 31, float.IsFinite(cell.Value)));
        Assert.All(gridded.Cells(1), cell => Assert.Equal(cell.Latitude > 31, float.IsFinite(cell.Value)));
    }

    [Theory]
    [InlineData(Passes.All, 290.5)]
    [InlineData(Passes.Day, 291)]
    [InlineData(Passes.Night, 290)]
    public void The_sun_tells_day_from_night(Passes passes, double expected)
    {
        (Swath with { Start = Noon.AddHours(-11) }).Save(Inbox);
        (Swath with { Temperature = (_, _) => 291 }).Save(Inbox);

        var gridded = Gridded.Of(new(Inbox) { Grid = Grid, Step = "1d", Passes = passes });

        Assert.All(gridded.Cells(), cell => Assert.Equal(expected, cell.Value, 0.001));
    }

    [Fact]
    public void Threads_do_not_change_a_composite()
    {
        new TwoSatellites().Arrive(Inbox, sensor: 0, Enumerable.Range(0, 7));
        var input = new InputOptions(Inbox) { Grid = Grid, Step = "2d" };

        Assert.Equal(Gridded.Of(input, threads: 1).Series.Scenes, Gridded.Of(input, threads: 4).Series.Scenes);
    }

    /// <summary>Its navigation would be refused if it were read.</summary>
    [Fact]
    public void Of_a_granule_that_misses_the_grid_only_the_header_is_read()
    {
        Swath.Save(Inbox);
        (Swath with { Start = Noon.AddHours(2), Centre = (31, -20), Navigation = SwathNavigationKind.Blank }).Save(Inbox);

        Assert.Contains("1 of the 2 files miss the grid", DineofCommand.Succeed("inspect", Inbox, "--grid", Region).Output);
    }

    [Fact]
    public void A_granule_that_was_downloaded_twice_counts_once()
    {
        File.Copy(Swath.Save(Inbox), Path.Combine(Inbox, "copy.nc"));
        (Swath with { Start = Noon.AddHours(2), Temperature = (_, _) => 292 }).Save(Inbox);

        var gridded = Gridded.Of(new(Inbox) { Grid = Grid, Step = "1d" });

        Assert.All(gridded.Cells(), cell => Assert.Equal(291, cell.Value, 0.001));
        Assert.Contains("the same swath", $"{Assert.Single(gridded.Description.Warnings)}");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_granule_with_no_navigation_is_refused(bool isBlank)
    {
        Swath.Save(Inbox);
        var navigation = isBlank ? SwathNavigationKind.Blank : SwathNavigationKind.Absent;
        var bad = (Swath with { Start = Noon.AddDays(1), Navigation = navigation }).Save(Inbox);

        var message = DineofCommand.Refuse("fill", Inbox, "--grid", Region, "--step", "1d", "--output", _folder["out"]);

        Assert.Contains($"{Path.GetFileName(bad)}: it has no navigation", message);
    }

    /// <summary>The second lies in a corner of the swath's bounding box, so only the pixels can tell.</summary>
    [Theory]
    [InlineData("100,30,103,32,0.1")]
    [InlineData("8.4,27.9,8.9,28.4,0.1")]
    public void A_grid_that_nothing_touches_is_refused(string grid)
    {
        foreach (var day in Enumerable.Range(0, 4))
        {
            (Swath with { Start = Noon.AddDays(day), Heading = 45 }).Save(Inbox);
        }

        Assert.Contains("none of the 4 files touches the grid", DineofCommand.Refuse("inspect", Inbox, "--grid", grid));
        Assert.Contains("touches the grid", DineofCommand.Refuse("fill", Inbox, "--grid", grid, "--output", _folder["out"]));
    }

    [Theory]
    [InlineData("--grid", "--grid", "10,30,13,32")]
    [InlineData("south edge", "--grid", "10,32,13,30,0.1")]
    [InlineData("a step above 0", "--grid", "10,30,13,32,0")]
    [InlineData("too many", "--grid", "-180,-90,180,90,0.0001")]
    [InlineData("--bbox", "--grid", Region, "--bbox", "10,30,11,31")]
    [InlineData("'1week' cannot be read", "--grid", Region, "--step", "1week")]
    [InlineData("'0d' cannot be read", "--grid", Region, "--step", "0d")]
    [InlineData("Put it on one with --grid", "--step", "1d")]
    [InlineData("NAME=INPUT", "--grid", Region, "--sensor", "other")]
    [InlineData("is taken", "--grid", Region, "--sensor", "reference=other")]
    [InlineData("they need a --step", "--grid", Region, "--sensor", "b=other")]
    [InlineData("no --sensor has that name", "--grid", Region, "--sensor-passes", "b=day")]
    public void Wrong_settings_are_refused(string cause, params string[] options) =>
        Assert.Contains(cause, DineofCommand.Refuse(["inspect", Swath.Save(Inbox), .. options]));

    [Theory]
    [InlineData("swaths/baikal", "103,51,110,56,0.05", "NASA L2 ocean colour")]
    [InlineData("zoo/ghrsst_l2p_viirs_swath.nc", "-180,-90,180,90,0.5", "GHRSST L2P")]
    [InlineData("zoo/more/goes_fixed_grid", "-65,-38,-55,-28,0.1", "GOES ABI L2")]
    public void Real_granules_are_recognised_and_raise_no_doubts(string input, string grid, string product)
    {
        var said = DineofCommand.Succeed("inspect", Needs.Data(input), "--grid", grid).Output;

        Assert.Contains($"recognised as {product}.", said);
        Assert.DoesNotContain("The coordinate", said);
    }
}
