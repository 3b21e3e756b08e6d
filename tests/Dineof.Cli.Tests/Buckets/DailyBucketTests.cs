using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Daily;
using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Buckets;

public sealed class DailyBucketTests : IDisposable
{
    private readonly DailyFolders _daily = new();
    private readonly TestBucket _bucket = new();

    public DailyBucketTests() => _daily.Output = _bucket["l4"];

    private JsonNode Status => JsonNode.Parse(_bucket.Get("l4/status.json"));

    public void Dispose()
    {
        _bucket.Dispose();
        _daily.Dispose();
    }

    [Theory]
    [InlineData("--format", "netcdf")]
    [InlineData("--format", "geotiff")]
    [InlineData("--tile-size", "24")]
    public void Day_after_day_a_bucket_holds_what_a_folder_would(params string[] options)
    {
        string[] outputs = [_daily["l4"], _bucket["l4"]];
        _bucket.Put("l4/2023-01-01.nc", "mine");
        foreach (var day in (int[])[17, 18, 19])
        {
            foreach (var output in outputs)
            {
                _daily.Output = output;
                _daily.Run(day, [.. options, "--modes", "2", "--keep-days", "4"]);
            }
        }

        Assert.Null((string)Status["refit"]);
        Assert.Contains("Healthy", _daily.Attempt("health").Succeeded().Output);
        Assert.True(_bucket.Contents.Delete("l4/2023-01-01.nc"));
        _daily.Output = outputs[0];
        var onDisk = _daily.Snapshot().Where(file => file.Key != ".lock");
        Assert.Equal(onDisk.Select(file => Entry($"l4/{file.Key}", Convert.FromBase64String(file.Value))).Order(), Snapshot());
    }

    [Fact]
    public void A_run_with_nothing_new_writes_only_its_status_and_fetches_no_model_and_no_older_product()
    {
        _daily.Attempt("daily", "--from", DailyFolders.Date(8), "--to", DailyFolders.Date(16), "--modes", "2").Succeeded();
        _daily.Run(19, "--modes", "2");
        _bucket.ClearLog();

        Assert.Contains("Nothing has changed", _daily.Run(19, "--modes", "2").Output);

        var written = _bucket.Requests.Where(request => request.IsWrite && !request.Key.Contains(".lock")).Select(request => request.Key);
        Assert.Equal(["l4/metrics.prom", "l4/status.json"], written.Distinct());
        var fetched = _bucket.Requests.Where(request => request.IsDownload).Select(request => request.Key).ToList();
        Assert.DoesNotContain(fetched, key => key.Contains("modes.nc") || key.Contains("means/") || key.Contains(DailyFolders.Date(12)));
    }

    [Fact]
    public void A_folder_that_was_copied_from_a_disk_goes_on_and_a_damaged_product_is_made_again()
    {
        _daily.Output = _daily["disk"];
        _daily.Run(19, "--modes", "2");
        var values = TestScenes.Read(_daily.Product(18));
        _daily.Output = _bucket.Upload(_daily.Output, "l4");

        Assert.Contains("Nothing has changed", _daily.Run(19, "--modes", "2").Output);
        _bucket.Put($"l4/{DailyFolders.Date(18)}.nc", "damaged");
        _daily.Run(19, "--modes", "2");
        File.WriteAllBytes(_daily["again.nc"], _bucket.Get($"l4/{DailyFolders.Date(18)}.nc"));
        Assert.Equal(values, TestScenes.Read(_daily["again.nc"]));
    }

    [Theory]
    [InlineData("netcdf")]
    [InlineData("geotiff")]
    public void Products_in_a_bucket_are_compared_with_buoys_and_a_lost_catalogue_is_made_again_from_them(string format)
    {
        var rows = Enumerable.Range(17, 3).Select(day => $"{DailyFolders.Date(day)}T12:00Z,31,11.5,20\n");
        var buoys = _bucket.Put("buoys/a.csv", $"time,lat,lon,sst\n{string.Concat(rows)}");
        string[] options = ["--modes", "2", "--format", format, "--in-situ", _bucket["buoys/"]];
        _daily.Run(19, options);
        var (before, figures) = (Snapshot(), Status["in_situ"].ToJsonString());
        Assert.Equal(3, (int)Status["in_situ"]["match_ups"]);

        _bucket.Keys.Where(key => key.Contains("stac/")).ToList().ForEach(key => _bucket.Contents.Delete(key));
        _daily.Run(19, options);
        Assert.Equal(before, Snapshot());

        _daily.Output = _daily["disk"];
        _daily.Run(19, [.. options[..^1], buoys]);
        Assert.Equal(figures, _daily.Status["in_situ"].ToJsonString());
    }

    [Fact]
    public void After_a_kill_between_any_two_writes_each_product_is_old_or_new_and_the_next_run_gives_what_an_undisturbed_one_would()
    {
        string[] options = ["--days", "1", "--window", "8", "--modes", "1", "--method", "classic", "--keep-days", "2"];
        _daily.Run(17, options);
        _daily.Run(18, options);
        var (restore, before) = (_bucket.Remember(), Snapshot());
        _daily.Run(19, options);
        var after = Snapshot();

        for (var (writes, wasKilled) = (3, true); wasKilled; writes++)
        {
            restore();
            var cameSoFar = _bucket.KillAfter(writes);
            _daily.Attempt(["daily", "--date", DailyFolders.Date(19), .. options]);
            wasKilled = cameSoFar();
            Assert.DoesNotContain(Snapshot().Except([.. before, .. after]), entry => entry.StartsWith("l4/2024", StringComparison.Ordinal));

            _bucket.Recover();
            _daily.Run(19, options);
            Assert.Equal($"{writes}: {string.Join('\n', after)}", $"{writes}: {string.Join('\n', Snapshot())}");
        }
    }

    [Fact]
    public void A_second_run_is_refused_and_one_that_is_stopped_says_so_and_frees_the_folder()
    {
        _daily.Run(18, "--modes", "2");
        using var stop = new CancellationTokenSource();
        ProgramResult second = null;
        _bucket.Intercept = (request, serve) =>
        {
            if (request is { Key: "l4/state/modes.nc", IsDownload: true } && !stop.IsCancellationRequested)
            {
                second = _daily.Attempt("daily", "--date", DailyFolders.Date(19));
                stop.Cancel();
            }

            return serve();
        };

        var first = DineofCommand.Run(
            world => _daily.World(world) with { Stop = stop.Token }, "daily", "--date", DailyFolders.Date(19), "--modes", "2");

        Assert.Equal((1, 1), (first.ExitCode, second.ExitCode));
        Assert.Contains("another run is at work", second.Error);
        Assert.Contains("Stopped on request", (string)Status["error"]);
        Assert.Null(_bucket.Get("l4/.lock"));
    }

    [Theory]
    [InlineData(501, "NotImplemented", 1)]
    [InlineData(403, "AccessDenied", 2)]
    public void Products_or_state_that_cannot_be_read_are_not_taken_for_missing(int status, string code, int exitCode)
    {
        _daily.Run(18, "--modes", "2");
        var before = Snapshot();
        Func<BucketRequest, bool>[] closed =
        [
            request => request.IsListing,
            request => request.Key == "l4/state/state.json",
            request => request.Key == "l4/state/modes.nc",
            request => request.Key == $"l4/{DailyFolders.Date(17)}.nc",
        ];
        foreach (var isClosed in closed)
        {
            _bucket.Intercept = (request, serve) => !request.IsWrite && isClosed(request) ? BucketReply.Error(status, code) : serve();
            Assert.Equal(exitCode, _daily.Attempt("daily", "--date", DailyFolders.Date(19), "--modes", "2").ExitCode);
            Assert.Equal(before, Snapshot());
        }
    }

    private static string Entry(string key, byte[] bytes) => $"{key.Replace('\\', '/')} {Convert.ToHexString(SHA256.HashData(bytes))[..8]}";

    /// <summary>Every object but the status, which tells of each run.</summary>
    private string[] Snapshot() =>
        [.. _bucket.Keys.Except(["l4/status.json", "l4/metrics.prom"]).Select(key => Entry(key, _bucket.Get(key))).Order()];
}
