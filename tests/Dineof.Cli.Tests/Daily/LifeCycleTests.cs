using Dineof.Cli.Tests.Support;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Workflows.Daily;

namespace Dineof.Cli.Tests.Daily;

/// <summary>A day is interim while it is among the last three, and then final.</summary>
public sealed class LifeCycleTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("--format", "netcdf")]
    [InlineData("--format", "geotiff")]
    [InlineData("--format", "ghrsst")]
    [InlineData("--window", "3", "--method", "classic", "--modes", "1")]
    public void A_day_is_revised_until_it_leaves_the_last_days_and_then_never_again(params string[] options)
    {
        Array.ForEach([15, 16, 17], day => _work.Run(day, options));
        Assert.Equal("final 2, final 3, interim 3, interim 2, interim 1", Versions(13, 17));
        Assert.StartsWith("Nothing has changed", _work.Run(17, options).Output);
        var final = File.ReadAllBytes(ValuesOf(14).Path);

        Warm(14);
        _work.Run(18, [.. options, "--seed", "2"]);
        _work.Run(16, [.. options, "--seed", "3"]);

        Assert.Equal(final, File.ReadAllBytes(ValuesOf(14).Path));
        Assert.Contains("--reprocess", _work.Status["warnings"].ToJsonString());
    }

    [Fact]
    public void A_scene_that_comes_on_the_last_day_is_in_the_final_product()
    {
        File.Delete(_work.Arrive(17));
        File.Delete(_work.Arrive(18));
        _work.Run(18, "--days", "2");
        _work.Arrive(17);

        _work.Run(19, "--days", "1");

        Assert.Equal("final 2, final 2, interim 1", Versions(17, 19));
        Assert.Equal(("sst_20240118.nc", ""), (Label(17).Text("dineof_source_files"), Label(18).Text("dineof_source_files") ?? ""));
    }

    [Theory]
    [InlineData(2, "final 2, final 2, interim 2, interim 1, interim 1")]
    [InlineData(5, "final 2, final 2, final 2, final 1, final 1, interim 1, interim 1, interim 1")]
    public void Runs_that_were_missed_leave_no_day_interim(int missed, string expected)
    {
        _work.Clock.AdjustTime(_work.Clock.GetUtcNow().AddDays(-missed));
        _work.Attempt("daily").Succeeded();
        _work.Clock.Advance(TimeSpan.FromDays(missed));

        _work.Attempt("daily").Succeeded();

        Assert.Equal(expected, Versions(17 - missed, 19));
    }

    [Fact]
    public void Days_after_the_newest_scene_wait_for_theirs()
    {
        _work.Clock.Advance(TimeSpan.FromDays(7));
        Array.ForEach([21, 24], day => _work.Run(day));
        Assert.Equal("final 2, interim 1, interim 1, interim 1", Versions(19, 22));
        _work.Arrive(20, 21, 22, 23, 24, 25);

        _work.Run(25);

        Assert.Equal("final 2, final 2, final 2, final 2, interim 2", Versions(19, 23));
    }

    [Fact]
    public void Only_a_reprocessing_replaces_a_final_product()
    {
        _work.Clock.Advance(TimeSpan.FromDays(100));
        string[] backfill = ["daily", "--from", DailyFolders.Date(12), "--to", DailyFolders.Date(16)];
        _work.Attempt(backfill).Succeeded();
        var before = _work.Snapshot();
        var warmer = Warm(14);

        Assert.Contains("5 days from 2024-01-13 on stay", _work.Attempt(backfill).Succeeded().Error);
        Assert.Equal(before, _work.Snapshot());

        _work.Attempt([.. backfill, "--reprocess"]).Succeeded();
        Assert.Equal("final 2, final 2, final 2, final 2, final 2", Versions(12, 16));
        Assert.Equal(warmer.Where(float.IsFinite), TestScenes.Read(_work.Product(14)).Where((_, pixel) => float.IsFinite(warmer[pixel])));
        Assert.StartsWith("Nothing has changed", _work.Attempt([.. backfill, "--reprocess"]).Output);
        Assert.Contains("give --from", _work.Attempt("daily", "--reprocess").Refused());
    }

    [Fact]
    public void A_product_that_is_lost_keeps_its_revision_if_it_is_the_same_and_counts_on_if_not()
    {
        _work.Run(18);
        _work.Run(19);
        File.Delete(_work.Product(18));
        _work.Run(19);
        Assert.Equal("interim 2, interim 2, interim 1", Versions(17, 19));

        File.Delete(_work.Product(18));
        Warm(19);
        _work.Run(19);

        Assert.Equal("interim 3, interim 3, interim 2", Versions(17, 19));
    }

    [Theory]
    [InlineData("--format", "netcdf")]
    [InlineData("--format", "geotiff")]
    [InlineData("--format", "ghrsst", "--merge-duplicates")]
    [InlineData("--grid", "10,30,13,32,0.2")]
    public void A_product_names_the_files_and_instruments_of_its_own_day(params string[] options)
    {
        foreach (var day in Enumerable.Range(12, 8))
        {
            Arrive($"a{day}.nc", day, "MODIS", "Aqua");
            Arrive($"v{day}.nc", day, "VIIRS", "NOAA-20");
        }

        File.Delete(_work["feed/v19.nc"]);

        _work.Run(19, ["--input", _work["feed"], .. options]);

        string[] names = ["dineof_source_files", "instrument", "platform"];
        Assert.Equal(["a18.nc\nv18.nc", "MODIS, VIIRS", "Aqua, NOAA-20"], names.Select(Label(18).Text));
        Assert.Equal(["a19.nc", "MODIS", "Aqua"], names.Select(Label(19).Text));

        void Arrive(string name, int day, string instrument, string platform) => TestScenes.Cube(
            _work[$"feed/{name}"],
            new(24, 30, [_work.Sea.Observed(day)], [day]),
            globals: Attributes.Empty.With("instrument", instrument).With("platform", platform));
    }

    [Fact]
    public void A_file_with_no_attributes_may_name_its_instrument() => Assert.Equal(
        new("MODIS", "aqua"), Formats.Products.SatelliteNames.InstrumentOf("AQUA_MODIS.20230601_SST.tif", Attributes.Empty));

    [Theory]
    [InlineData("/data/feed/a.nc", "a.nc")]
    [InlineData("feed/a.zarr/", "a.zarr")]
    [InlineData("s3://bucket/feed/a.nc", "a.nc")]
    [InlineData("https://user:made-up@127.0.0.1/a.nc?X-Amz-Credential=made/up&X-Amz-Signature=0", "a.nc")]
    public void A_source_is_named_without_its_folder_or_signature(string path, string name) => Assert.Equal(name, DayScenes.NameOf(path));

    private float[] Warm(int day)
    {
        float[] warmer = [.. _work.Sea.Observed(day).Select(value => value + 0.25f)];
        TestScenes.Scene(_work.Inbox, _work.Sea, day, warmer);
        return warmer;
    }

    private ProductFile ValuesOf(int day) =>
        ProductFiles.Named(_work.Output).Single(file => file.HoldsValues && file.Day == TestScenes.FirstDay.AddDays(day));

    private Attributes Label(int day) => FileLabel.Read(ValuesOf(day).Path).Attributes;

    private string Versions(int first, int last) => string.Join(
        ", ",
        Enumerable.Range(first, last - first + 1).Select(Label)
            .Select(label => $"{label.Text("dineof_status")} {label.Text("dineof_revision")}{label.Number("dineof_revision")}"));
}
