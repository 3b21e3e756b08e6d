using Dineof.Cli.Tests.Support;
using Dineof.Filling;

namespace Dineof.Cli.Tests.Daily;

public sealed class DailyProductTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public void A_day_with_no_scene_is_published_unconstrained_until_its_scene_arrives()
    {
        File.Delete(_work.Arrive(18));
        _work.Run(19, "--no-report=false");

        Assert.Equal([17, 18, 19], _work.Days);
        Assert.Single(_work.Values().Select(values => values.Count(float.IsFinite)).Distinct());
        Assert.All(Flags(18), flag => Assert.True(flag is PixelStatus.Land or (PixelStatus.Filled | PixelStatus.Unconstrained)));
        Assert.Equal(DailyFolders.Date(18), (string)_work.Status["empty_days"].AsArray().Single());
        Assert.Contains(DailyFolders.Date(19), File.ReadAllText(_work.In("report.html")));

        _work.Arrive(18);
        _work.Run(19);

        AssertHolds(18, _work.Sea.Observed(18));
    }

    [Theory]
    [InlineData("netcdf")]
    [InlineData("netcdf3")]
    [InlineData("ghrsst")]
    public void A_product_is_valid_for_its_day_and_can_be_joined_along_time(string format)
    {
        _work.Run(19, "--format", format);

        using var file = Formats.NetCdf.NetCdfFile.Open(Directory.GetFiles(_work.Output, "*.nc").Order().Last());
        Assert.Equal($"{DailyFolders.Date(19)}T00:00:00Z", file.Attributes.Text("time_coverage_start"));
        Assert.Equal($"{DailyFolders.Date(20)}T00:00:00Z", file.Attributes.Text("time_coverage_end"));
        Assert.True(file.Require("time").Dimensions.Single().IsUnlimited);
    }

    [Fact]
    public void A_replaced_scene_is_taken_in_even_with_the_same_size_and_time()
    {
        var path = _work.Arrive(18);
        var written = File.GetLastWriteTimeUtc(path);
        _work.Run(19);
        float[] better = [.. _work.Sea.Observed(18).Select(value => value + 0.25f)];
        File.SetLastWriteTimeUtc(TestScenes.Scene(_work.Inbox, _work.Sea, 18, better), written);

        _work.Run(19);

        AssertHolds(18, better);
    }

    [Fact]
    public void A_broken_scene_is_skipped_named_left_alone_and_tried_again()
    {
        var path = _work.Arrive(19);
        var half = File.ReadAllBytes(path)[..1500];
        File.WriteAllBytes(path, half);

        _work.Run(19);

        Assert.Equal(path, (string)_work.Status["skipped"].AsArray().Single()["file"]);
        Assert.Contains("\ndineof_skipped_files 1\n", File.ReadAllText(_work.In("metrics.prom")));
        Assert.Equal(half, File.ReadAllBytes(path));

        _work.Arrive(19);
        _work.Run(19);

        Assert.Empty(_work.Status["skipped"].AsArray());
        AssertHolds(19, _work.Sea.Observed(19));
    }

    [Fact]
    public void A_scene_whose_header_is_sound_but_whose_data_is_not_is_skipped_too()
    {
        DineofCommand.Succeed("fill", _work.Inbox, "--output", _work["tiffs"], "--format", "geotiff", "--no-report");
        var path = Directory.GetFiles(_work["tiffs/filled"]).Max();
        var bytes = File.ReadAllBytes(path);
        bytes.AsSpan(40, 100).Fill(0xFF);
        File.WriteAllBytes(path, bytes);

        _work.Run(19, "--input", _work["tiffs/filled"]);

        Assert.Equal(path, (string)_work.Status["skipped"].AsArray().Single()["file"]);
        Assert.StartsWith(DailyFolders.Date(18), (string)_work.Status["latest_scene"]);
    }

    [Fact]
    public void A_days_passes_are_averaged()
    {
        var morning = _work.Sea.Observed(19);
        TestScenes.Cube(Path.Combine(_work.Inbox, "evening.nc"), new(24, 30, [[.. morning.Select(value => value + 1)]], [19.8]));

        _work.Run(19);

        AssertHolds(19, [.. morning.Select(value => value + 0.5f)], within: 1e-5f);
    }

    [Fact]
    public void The_window_and_the_lag_say_which_scenes_are_read()
    {
        _work.Attempt("daily", "--lag", "2", "--window", "12", "--days", "2").Succeeded();

        Assert.Equal([16, 17], _work.Days);
        Assert.Equal((12, "2024-01-18T00:00:00Z"), ((int)_work.Status["scenes"], (string)_work.Status["latest_scene"]));
        Assert.Equal(1 - _work.Sea.Series().ClearFraction(17), (double)_work.Status["cloud_cover"], 0.3);
        Assert.InRange((double)_work.Status["cv_rms"], 0.01, 1);
    }

    [Fact]
    public void A_backfill_publishes_exactly_its_range_and_leaves_the_model_alone()
    {
        _work.Run(19);
        var model = File.ReadAllBytes(_work.In("state/modes.nc"));
        string[] backfill = ["daily", "--from", DailyFolders.Date(8), "--to", DailyFolders.Date(14)];

        _work.Attempt(backfill).Succeeded();

        Assert.Equal([8, 9, 10, 11, 12, 13, 14, 17, 18, 19], _work.Days);
        Assert.Equal(model, File.ReadAllBytes(_work.In("state/modes.nc")));
        Assert.StartsWith(DailyFolders.Date(19), (string)_work.Status["latest_scene"]);
        Assert.StartsWith("Nothing has changed", _work.Attempt(backfill).Output);
    }

    [Fact]
    public void A_backfill_goes_on_past_days_that_have_too_few_scenes_and_then_fails()
    {
        var result = _work.Attempt("daily", "--from", DailyFolders.Date(-9), "--to", DailyFolders.Date(8));

        Assert.Contains("could not be published", result.Refused());
        Assert.Contains(8, _work.Days);
    }

    [Fact]
    public void A_backfill_fits_once_for_many_periods_and_a_rerun_restores_what_a_kill_left_out()
    {
        _work.Clock.Advance(TimeSpan.FromDays(100));
        string[] backfill = ["daily", "--from", DailyFolders.Date(2), "--to", DailyFolders.Date(19)];
        Assert.Equal(1, _work.Attempt(backfill).Succeeded().Error.AsSpan().Count("in full"));
        byte[][] whole = [.. _work.Days.Select(day => File.ReadAllBytes(_work.Product(day)))];
        File.Delete(_work.In("state/state.json"));
        Array.ForEach([.. Enumerable.Range(9, 11).Select(_work.Product)], File.Delete);

        _work.Attempt(backfill).Succeeded();

        Assert.Equal(whole, _work.Days.Select(day => File.ReadAllBytes(_work.Product(day))));
    }

    [Fact]
    public void A_backfill_publishes_both_sides_of_a_long_outage_but_no_day_far_into_it()
    {
        _work.Clock.Advance(TimeSpan.FromDays(100));
        _work.Arrive(57, 58, 59);

        var result = _work.Attempt("daily", "--from", DailyFolders.Date(18), "--to", DailyFolders.Date(59), "--modes", "2");

        Assert.Contains("could not be published", result.Refused());
        Assert.Equal([.. Enumerable.Range(18, 30), .. Enumerable.Range(54, 6)], _work.Days);
    }

    [Fact]
    public void Products_are_deleted_only_under_a_retention_and_other_files_never()
    {
        _work.Run(13, "--format", "geotiff", "--days", "4");
        _work.Run(10);
        File.WriteAllText(_work.In("2024-01-01.txt"), "a note");
        _work.Run(18);
        Assert.Equal([8, 9, 10, 16, 17, 18], _work.Days);

        _work.Run(19, "--keep-days", "8");

        Assert.Equal([16, 17, 18, 19], _work.Days);
        Assert.Equal(["2024-01-13.tif", "2024-01-14.tif"], Directory.GetFiles(_work.In("error")).Select(Path.GetFileName).Order());
        Assert.True(File.Exists(_work.In("2024-01-01.txt")));
    }

    [Fact]
    public void A_failed_run_far_in_the_future_deletes_nothing()
    {
        _work.Run(19, "--keep-days", "3");

        var message = _work.Attempt("daily", "--date", "2042-01-01", "--keep-days", "3").Refused();

        Assert.Contains("in the window (2041-07-03 to 2042-01-01)", message);
        Assert.Equal([17, 18, 19], _work.Days);
    }

    [Fact]
    public void Ghrsst_products_have_their_own_names_and_are_found_by_health_and_retention()
    {
        string[] ghrsst = ["--format", "ghrsst", "--keep-days", "3"];
        _work.Run(18, ghrsst);
        _work.Run(19, ghrsst);

        var names = Directory.GetFiles(_work.Output, "*.nc").Select(Path.GetFileName).Order().ToList();
        Assert.Equal(["20240118120000", "20240119120000", "20240120120000"], names.Select(name => name[..14]));
        _work.Attempt("health").Succeeded();
    }

    [Fact]
    public void A_further_variable_is_published_beside_the_main_one()
    {
        var other = TestScenes.Cube(_work["chl.nc"], TestScenes.Sea(20, seed: 2).Series(), "chl");
        _work.Run(18, "--with", other);
        _work.Run(19, "--with", other);

        Assert.Null(_work.Refit);
        Assert.Contains(TestScenes.Read(_work.Product(19), "chl"), float.IsFinite);
    }

    private IEnumerable<PixelStatus> Flags(int day) => TestScenes.Read(_work.Product(day), "sst_flags").Select(flag => (PixelStatus)flag);

    private void AssertHolds(int day, float[] observed, float within = 0)
    {
        var clear = observed.Zip(TestScenes.Read(_work.Product(day))).Where(pair => float.IsFinite(pair.First)).ToList();
        Assert.NotEmpty(clear);
        Assert.All(clear, pair => Assert.Equal(pair.First, pair.Second, within));
    }
}
