using Dineof.Cli.Tests.Support;
using Dineof.Workflows;

namespace Dineof.Cli.Tests.Daily;

/// <summary>Neither scenes that vanish or change nor a wrong date cost a good product, and the job goes on afterwards.</summary>
public sealed class GoodProductsTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData(17, 19)]
    [InlineData(19, 19, "--format", "geotiff")]
    [InlineData(18, 18, "--format", "ghrsst")]
    [InlineData(18, 19, "--step", "1d")]
    [InlineData(0, 15)]
    public void Scenes_that_vanish_change_nothing(int first, int last, params string[] options)
    {
        _work.Run(19, options);
        var before = _work.Snapshot();
        int[] gone = [.. Enumerable.Range(first, last - first + 1)];
        Array.ForEach(gone, day => File.Delete(_work.Arrive(day)));

        _work.Run(19, options);

        Assert.Equal(before, _work.Snapshot());
        Assert.Equal(last >= 17, _work.Status["warnings"].ToJsonString().Contains("are gone"));
        _work.Arrive(gone);
        Assert.StartsWith("Nothing has changed", _work.Run(19, options).Output);
    }

    [Theory]
    [InlineData("--input")]
    [InlineData("--sensor")]
    public void A_day_that_lost_one_of_its_scenes_stays_while_new_days_are_published_with_no_state(string option)
    {
        Enumerable.Range(0, 20).ToList().ForEach(day => TestScenes.Cube(
            _work[$"other/evening{day}.nc"], new(24, 30, [_work.Sea.Observed(day + 20)], [day + 0.8])));
        string[] options = ["--input", _work.Inbox, option, (option == "--sensor" ? "b=" : "") + _work["other"]];
        _work.Run(18, options);
        var before = File.ReadAllBytes(_work.Product(18));
        File.Delete(_work["other/evening18.nc"]);
        Directory.Delete(_work.In("state"), recursive: true);

        _work.Run(19, options);

        Assert.Equal([16, 17, 18, 19], _work.Days);
        Assert.Equal(before, File.ReadAllBytes(_work.Product(18)));
    }

    [Fact]
    public void A_model_fitted_while_most_scenes_were_missing_is_replaced_when_they_are_back()
    {
        int[] gone = [.. Enumerable.Range(0, 12)];
        Array.ForEach(gone, day => File.Delete(_work.Arrive(day)));
        _work.Run(18);
        _work.Arrive(gone);

        _work.Run(19);

        Assert.Equal("the window has grown from 7 scenes to 20", _work.Refit);
    }

    [Fact]
    public void A_product_that_is_deleted_is_made_from_what_is_left()
    {
        _work.Run(19);
        File.Delete(_work.Arrive(18));
        File.Delete(_work.Product(18));

        _work.Run(19);

        Assert.Equal(0, Observations(18));
        Assert.DoesNotContain("are gone", _work.Status["warnings"].ToJsonString());
    }

    [Theory]
    [InlineData("is still to come", 0, "--date", "2024-01-25")]
    [InlineData("100 days earlier", 100)]
    [InlineData("Check --from", 0, "--from", "1024-01-01")]
    [InlineData("Check --to", 0, "--from", "2024-01-01", "--to", "8024-01-01")]
    [InlineData("Lower --days", 0, "--days", "30000", "--window", "30000", "--keep-days", "30000")]
    public void A_wild_date_is_refused_and_deletes_nothing(string words, int clockAhead, params string[] options)
    {
        _work.Run(19);
        var before = _work.Values();
        _work.Clock.Advance(TimeSpan.FromDays(clockAhead));

        string[] retention = options.Contains("--keep-days") ? [] : ["--keep-days", "3"];
        Assert.Contains(words, _work.Attempt(["daily", .. retention, .. options]).Refused());

        Assert.Equal([17, 18, 19], _work.Days[..3]);
        Assert.Equal(before, _work.Values()[..3]);
    }

    [Fact]
    public void Days_published_under_a_fast_clock_are_made_again_when_their_scenes_have_come()
    {
        _work.Run(19);
        _work.Clock.Advance(TimeSpan.FromDays(12));
        _work.Attempt("daily", "--keep-days", "20").Succeeded();
        _work.Clock.AdjustTime(_work.Clock.GetUtcNow().AddDays(-5));
        _work.Arrive([.. Enumerable.Range(20, 7)]);

        _work.Attempt("daily", "--keep-days", "20").Succeeded();

        Assert.All(Enumerable.Range(17, 10), day => Assert.Equal(_work.Sea.Observed(day).Count(float.IsFinite), Observations(day)));
        Assert.StartsWith(DailyFolders.Date(26), (string)_work.Status["latest_scene"]);
        Assert.Equal(DailyFolders.Date(26), (string)_work.Status["latest_product"]);
    }

    [Fact]
    public void A_date_in_the_past_does_not_replace_products_that_knew_later_scenes()
    {
        _work.Run(19, "--days", "8");
        var before = _work.Snapshot();

        _work.Run(15, "--keep-days", "4");

        Assert.Equal(before, _work.Snapshot());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_scene_that_is_broken_only_while_it_is_filled_is_taken_in_by_the_next_run(bool wasPublished)
    {
        var path = _work.Arrive(18);
        var (content, written) = (File.ReadAllBytes(path), File.GetLastWriteTimeUtc(path));
        var job = new DailyJob(new(_work.Inbox), _work.Output) { Days = 3, Report = false };
        var context = new JobContext { Clock = _work.Clock };
        if (wasPublished)
        {
            (job with { Date = TestScenes.FirstDay.AddDays(18) }).Run(context);
        }

        // It is cut short as the run says that it will fit, which is between its two readings.
        var cutter = new LogListener("Fitting", () => File.WriteAllBytes(path, content[..1500]));
        (job with { RefitDays = 0 }).Run(context with { Logger = cutter });
        File.WriteAllBytes(path, content);
        File.SetLastWriteTimeUtc(path, written);

        var clear = _work.Sea.Observed(18).Count(float.IsFinite);
        Assert.Equal(wasPublished ? clear : 0, Observations(18));
        Assert.True(job.Run(context).HasPublished);
        Assert.Equal(clear, Observations(18));
    }

    private int Observations(int day) =>
        TestScenes.Read(_work.Product(day), "sst_flags").Count(flag => ((Filling.PixelStatus)flag & ~Filling.PixelStatus.Outlier) == 0);
}
