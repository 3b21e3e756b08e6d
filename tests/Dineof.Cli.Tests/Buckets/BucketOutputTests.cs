using System.Diagnostics;
using System.Text;
using Dineof.Cli.Tests.Support;
using Dineof.Cli.Tests.Tiles;
using Dineof.Synthetic;
using Dineof.Workflows;
using Microsoft.Extensions.Time.Testing;
using static Dineof.Cli.Tests.Support.DineofCommand;

namespace Dineof.Cli.Tests.Buckets;

public sealed class BucketOutputTests : IDisposable
{
    private readonly TileJobFixture _job = new();
    private readonly TestBucket _bucket = new();
    private readonly FakeTimeProvider _clock = new();

    public static TheoryData<string> Commands => ["fill", "validate", "eof", "sample", "tiles plan", "daily", "worker", "health"];

    public void Dispose()
    {
        _bucket.Dispose();
        _job.Dispose();
    }

    [Theory]
    [InlineData("fill", "--format", "netcdf", "--members", "2")]
    [InlineData("fill", "--format", "zarr")]
    [InlineData("fill", "--format", "geotiff")]
    [InlineData("fill", "--format", "ghrsst")]
    [InlineData("fill", "--tile-size", "24")]
    [InlineData("validate", "--repeats", "1", "--methods", "mean")]
    [InlineData("eof")]
    [InlineData("sample")]
    public void A_bucket_gets_the_files_that_a_folder_would_and_keeps_them_unless_asked(string command, params string[] options)
    {
        string[] line = [.. Line(command), .. options, "--output"];
        Dated([.. line, _job.Folder["out"]]);
        Dated([.. line, _bucket["out"]]);
        RequireSameAsOnDisk("out");

        Assert.Contains("out", Refuse([.. line, _bucket["out/"]]));
        Dated([.. line, _job.Folder["out"], "--overwrite"]);
        Dated([.. line, _bucket["out"], "--overwrite"]);
        RequireSameAsOnDisk("out");
        Assert.DoesNotContain(_bucket.Keys, key => Encoding.Latin1.GetString(_bucket.Get(key)).Contains(LoopbackServer.Secret));
    }

    [Fact]
    public void An_input_in_the_bucket_is_not_replaced()
    {
        Succeed([.. Line("fill"), "--output", _bucket[""]]);
        var filled = _bucket.Get("filled.nc");

        Assert.Contains("input", Refuse("fill", _bucket["filled.nc#sst"], "--output", _bucket[""], "--overwrite"));
        Assert.Contains(
            "input", Refuse([.. Line("fill"), "--background", _bucket["filled.nc#sst"], "--output", _bucket[""], "--overwrite"]));
        Assert.Same(filled, _bucket.Get("filled.nc"));
    }

    [Fact]
    public void A_plan_in_a_bucket_is_run_and_merged_with_no_shared_disk()
    {
        var job = _bucket["job"];
        string[] plan = ["tiles", "plan", _bucket.Upload(_job.Cube, "cube.nc"), .. _job.Fill[1..], "--output", job];
        _job.PlanAndRunAll();
        _job.Merge().Succeeded();

        Assert.Equal($"{TileJobFixture.Count}", Succeed(plan).Output.Trim());
        Succeed("tiles", "run", job, "--index", "1");
        Assert.Contains("failed or did not run: 0.", Run("tiles", "merge", job).Error);
        Succeed("tiles", "run", job, "--index", "0");
        Assert.Contains("finished already", Succeed("tiles", "run", job, "--index", "0").Output);
        Assert.Contains("in a bucket", Refuse("tiles", "submit", job, "--dry-run"));

        Succeed(plan);
        _bucket.Put("job/tiles/1/tile.bin", _bucket.Get("job/tiles/1/tile.bin")[..^9]);
        Assert.Contains("these tiles are damaged: 1.", Run("tiles", "merge", job).Error);
        Assert.Contains("Filled", Succeed("tiles", "run", job, "--index", "1").Output);

        _bucket.ClearLog();
        Assert.Contains("2 of 2", Succeed("tiles", "status", job).Output);
        Assert.Equal(2, _bucket.Requests.Count(request => request.Key.EndsWith("tile.bin", StringComparison.Ordinal)));

        Succeed("tiles", "merge", job);
        File.WriteAllBytes(_job.Folder["merged.nc"], _bucket.Get("job/filled.nc"));
        Assert.Equal(TestScenes.Read(_job.Folder["job/filled.nc"]), TestScenes.Read(_job.Folder["merged.nc"]));

        _bucket.Put("job/tiles/0/notes.txt", "mine");
        Succeed([.. plan, "--seed", "7", "--overwrite"]);
        Assert.Equal(
            ["job/tiles/0/notes.txt", "job/tiles/plan.json", "job/tiles/sea.gz", "job/tiles/searches.bin"],
            _bucket.Keys.Where(key => key.Contains("tiles/")));
    }

    [Fact]
    public void An_open_plan_goes_on_reading_its_input_and_sees_the_tiles_that_others_finish()
    {
        var cube = _bucket.Upload(TestScenes.Cube(_job.Folder["long.nc"], new SyntheticSea(48, 100, 60, 1).Series()), "long.nc");
        Succeed("tiles", "plan", cube, "--tile-size", "48", "--modes", "1", "--method", "classic", "--output", _bucket["job"]);
        using var plan = PlannedFill.Open(_bucket["job"]);
        Assert.Equal([0, 1, 2], plan.Unfinished());
        _bucket.ClearLog();

        Assert.True(plan.Run(0));
        Assert.Contains(_bucket.Requests, request => request.Key == "long.nc");
        Succeed("tiles", "run", _bucket["job"], "--index", "1");
        Assert.Equal([2], plan.Unfinished());
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_wrong_bucket_is_refused_with_its_cause_and_no_secret(string command)
    {
        string[] line = [.. Line(command), "--log-level", "debug", "--output"];
        Assert.Contains("there is no bucket 'absent'", Run([.. line, "s3://absent/out"]) is { ExitCode: 2 } run ? run.Error : "");
        Assert.All(
            ["s3://key:made-up-word@sea/out", _bucket["out?X-Amz-Signature=made-up-word"], _bucket.WebAddress("out?sig=made-up-word")],
            address => Assert.DoesNotContain("made-up-word", Run([.. line, address]) is { ExitCode: 2 } run ? run.Error : "made-up-word"));

        _bucket.Intercept = (_, _) => BucketReply.Error(403, "SignatureDoesNotMatch");
        Assert.Contains("credentials were refused", Refuse([.. Line(command), "--output", _bucket["out"]]));
    }

    [Theory]
    [InlineData("PUT")]
    [InlineData("HEAD")]
    [InlineData("GET")]
    [InlineData("DELETE")]
    public void A_right_that_is_lacking_is_found_before_the_work(string method)
    {
        _bucket.Intercept = (request, serve) => request.Method == method ? BucketReply.Error(403, "AccessDenied") : serve();

        Assert.Contains("is denied", Refuse([.. Line("fill"), "--output", _bucket["out"]]));
        Assert.DoesNotContain(_bucket.Requests, request => request.IsWrite && !request.Key.Contains("/lock"));
    }

    [Fact]
    public void Without_a_temporary_folder_a_bucket_is_refused_at_once()
    {
        var start = new ProcessStartInfo(Executable, [.. Line("sample"), "--output", _bucket["out"]]);
        start.Environment["TMPDIR"] = start.Environment["TMP"] = _job.Folder["absent"];

        Assert.Contains("Set TMPDIR", Programs.Run(start).Refused());
        Assert.Empty(_bucket.Keys);
    }

    private string[] Line(string command) => command switch
    {
        "sample" => ["sample", "--rows", "32", "--columns", "32", "--scenes", "8"],
        "tiles plan" => ["tiles", "plan", .. _job.Fill],
        "daily" or "worker" => [command, "--input", _job.Cube],
        "health" => ["health"],
        _ => [command, _job.Cube, "--modes", "2", "--no-report"],
    };

    private void Dated(string[] line) => Run(world => world with { Clock = _clock }, line).Succeeded();

    /// <summary>Summaries hold timings, and GHRSST files an identity of their own.</summary>
    private void RequireSameAsOnDisk(string folder)
    {
        var files = Directory.GetFiles(_job.Folder[folder], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(_job.Folder.Root, path).Replace('\\', '/'));
        Assert.Equal(files.Keys.Order(StringComparer.Ordinal), _bucket.Keys);
        Assert.All(
            files.Where(file => !file.Key.EndsWith(".json", StringComparison.Ordinal) && !file.Key.Contains("GHRSST")),
            file => Assert.True(File.ReadAllBytes(file.Value).SequenceEqual(_bucket.Get(file.Key)), file.Key));
    }
}
