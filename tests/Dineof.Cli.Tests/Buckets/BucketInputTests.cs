using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Dineof.Cli.Tests.Daily;
using Dineof.Cli.Tests.Support;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Scenes;
using Dineof.Workflows;
using static Dineof.Cli.Tests.Support.DineofCommand;

namespace Dineof.Cli.Tests.Buckets;

public sealed class BucketInputTests : IDisposable
{
    private const string Signature = "made-up-signature";

    private readonly TempFolder _folder = new();
    private readonly TestBucket _bucket = new();

    public void Dispose()
    {
        _bucket.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_fill_gives_what_it_does_from_disk_with_every_kind_of_input()
    {
        var sea = TestScenes.Sea(12);
        Enumerable.Range(0, 12).ToList().ForEach(day => TestScenes.Scene(_folder["in/feed"], sea, day));
        SceneSeries Series(Func<int, float[]> scene) =>
            new(sea.Rows, sea.Columns, [.. Enumerable.Range(0, 12).Select(scene)], [.. Enumerable.Range(0, 12).Select(day => (double)day)]);
        TestScenes.Cube(_folder["in/other.nc"], Series(TestScenes.Sea(12).Observed));
        TestScenes.Cube(_folder["in/background.nc"], Series(_ => [.. Enumerable.Repeat(20f, sea.Rows * sea.Columns)]));
        TestScenes.Cube(_folder["in/ice.nc"], Series(_ => new float[sea.Rows * sea.Columns]), "ice", "1");
        TestScenes.Mask(_folder["in/mask.nc"], sea.Rows, sea.Columns, [.. Enumerable.Range(0, sea.Rows * sea.Columns).Select(i => i > 40)]);
        _bucket.Upload(_folder["in"], "in");

        float[] Fill(string root, string output)
        {
            Succeed(
                "fill", $"{root}/feed/sst_*.nc", "--mask", $"{root}/mask.nc#mask", "--background", $"{root}/background.nc", "--sensor",
                $"b={root}/other.nc", "--ice", $"{root}/ice.nc#ice", "--modes", "2", "--no-report", "--output", _folder[output]);
            return TestScenes.Read(_folder[$"{output}/filled.nc"]);
        }

        Assert.Equal(Fill(_folder["in"], "disk"), Fill(_bucket["in"], "bucket"));
    }

    [Fact]
    public void Saved_modes_tables_and_tile_plans_are_read_from_a_bucket()
    {
        var cube = _bucket.Upload(Cube("cube.nc"), "cube.nc");
        var rows = Enumerable.Range(1, 9).Select(day => $"2024-01-0{day}T12:00Z,40.5,6,20\n");
        var buoys = _bucket.Put("buoys.csv", $"time,lat,lon,sst\n{string.Concat(rows)}");
        Succeed("fill", cube, "--modes", "2", "--no-report", "--output", _folder["first"]);
        var modes = _bucket.Upload(_folder["first/modes.nc"], "modes.nc");

        Succeed("fill", cube, "--use-modes", modes, "--no-report", "--output", _folder["second"]);
        Succeed("validate", cube, "--in-situ", buoys, "--modes", "2", "--no-report", "--output", _folder["third"]);
        Succeed("tiles", "plan", cube, "--tile-size", "32", "--modes", "2", "--no-report", "--output", _folder["plan"]);
        Succeed("tiles", "run", _folder["plan"], "--index", "0");
        _bucket.Upload(Cube("cube.nc", warmth: 1), "cube.nc");
        Assert.Contains("changed", Refuse("tiles", "merge", _folder["plan"]));
    }

    [Fact]
    public void A_folder_of_station_tables_is_read_from_a_bucket()
    {
        var rows = Enumerable.Range(1, 20).Select(day => $"2024-01-{day:00},{day % 7},{day % 5},{day % 3}\n");
        _bucket.Put("tables/a.csv", $"time,north,middle,south\n{string.Concat(rows)}");
        Succeed("fill", _bucket["tables"], "--no-report", "--output", _folder["out"]);
        Assert.Equal(20, (int)TestScenes.Json(_folder["out/summary.json"])["scenes"]);
    }

    [Theory]
    [InlineData("tif", false)]
    [InlineData("tif", true)]
    [InlineData("nc", false)]
    [InlineData("nc3", true)]
    [InlineData("zarr", false)]
    [InlineData("zarr", true)]
    public void A_small_part_of_a_large_file_costs_under_a_tenth_of_its_bytes(string extension, bool isWeb)
    {
        var name = $"sst_20240101.{extension}";
        var path = extension == "tif" ? TiledImage.Save(_folder[name], side: 1024, tileSide: 128) : LargeCube(name);
        string[] part = extension == "tif" ? ["--bbox", "4.6,4.6,5.4,5.4"] : ["--from", "2024-01-20", "--to", "2024-01-21"];
        _bucket.Upload(path, name);
        _bucket.IsPublic = isWeb;

        var found = Inspect([isWeb ? _bucket.WebAddress(name) : _bucket[name], .. part]);

        Assert.Equal((double)Inspect([path, .. part])["mean"], (double)found["mean"]);
        Assert.InRange(_bucket.BytesSent, 1, _bucket.Keys.Sum(key => _bucket.Get(key).Length) / 10);
    }

    [Theory]
    [InlineData("bytes=0-")]
    [InlineData("bytes=16384-")]
    public void The_headers_and_the_values_of_a_series_are_fetched_side_by_side(string range)
    {
        for (var day = 1; day <= 24; day++)
        {
            _bucket.Upload(TiledImage.Save(_folder["scene.tif"], side: 256, tileSide: 128), $"feed/sst_202401{day:00}.tif");
        }

        var (waiting, most) = (new HashSet<string>(), 0);
        _bucket.Intercept = (request, serve) =>
        {
            if (request.Key.EndsWith(".tif", StringComparison.Ordinal) && request["Range"].StartsWith(range, StringComparison.Ordinal))
            {
                lock (waiting)
                {
                    waiting.Add(request.Key);
                    most = Math.Max(most, waiting.Count);
                    _ = most > 1 || Monitor.Wait(waiting, millisecondsTimeout: 100);
                    waiting.Remove(request.Key);
                }
            }

            return serve();
        };

        Inspect(_bucket["feed"]);
        Assert.True(most > 1);
    }

    [Fact]
    public void A_daily_run_spares_the_days_outside_its_window_and_an_outage_costs_no_scene()
    {
        using var daily = new DailyFolders();
        string[] options = ["--input", _bucket.Upload(daily.Inbox, "feed"), "--window", "12"];
        _bucket.Intercept = (request, serve) => request.Key.Contains("20240119") ? BucketReply.Error(501, "NotImplemented") : serve();

        Assert.Equal(1, daily.Attempt(["daily", "--date", DailyFolders.Date(19), .. options]).ExitCode);
        Assert.Empty(daily.Days);
        Assert.Contains("answered 501", daily.Status.ToJsonString());

        _bucket.Intercept = (_, serve) => serve();
        daily.Run(19, options);
        var values = daily.Values();
        Assert.DoesNotContain(_bucket.Requests, request => request.Key.Contains("20240105"));
        daily.Output = daily["from disk"];
        daily.Run(19, "--window", "12");
        Assert.Equal(daily.Values(), values);
    }

    [Fact]
    public void A_daily_update_fetches_the_values_of_its_own_days_and_of_the_rest_only_headers_and_a_sample()
    {
        const int Days = 60, Side = 256;
        for (var day = 0; day < Days; day++)
        {
            _bucket.Upload(TiledImage.Save(_folder["scene.tif"], Side, tileSide: 128), $"feed/sst_{DailyFolders.Date(day)}.tif");
        }

        string[] line =
        [
            "daily", "--input", _bucket["feed"], "--bbox", "4.7,4.7,5.3,5.3", "--days", "1", "--modes", "1", "--method", "classic",
            "--max-drift", "1e9", "--no-report", "--output", _folder["out"], "--date",
        ];
        Succeed([.. line, DailyFolders.Date(Days - 2)]);
        _bucket.ClearLog();
        Succeed([.. line, DailyFolders.Date(Days - 1)]);

        Assert.Null((string)TestScenes.Json(_folder["out/status.json"])["refit"]);
        Assert.InRange(_bucket.BytesSent, 1, Days * Side * Side * sizeof(float) * 2 / 3);
    }

    [Fact]
    public void An_outage_of_the_buoys_server_holds_up_no_product()
    {
        using var daily = new DailyFolders();
        _bucket.Intercept = (_, _) => BucketReply.Error(501, "NotImplemented");

        daily.Run(19, "--in-situ", _bucket["buoys.csv"]);

        Assert.Contains("answered 501", daily.Status["skipped"].ToJsonString());
    }

    [Theory]
    [InlineData("sst.tif")]
    [InlineData("sst.nc")]
    public void A_file_that_is_replaced_at_any_moment_is_not_called_damaged(string name)
    {
        var path = name == "sst.tif" ? TiledImage.Save(_folder[name], side: 256, tileSide: 128) : LargeCube(name, days: 3);
        var address = _bucket.Upload(path, name);
        Inspect(address);
        var requests = _bucket.Requests.Count(request => request.Key == name);
        for (var moment = 2; moment <= requests; moment++)
        {
            _bucket.Upload(path, name);
            _bucket.ClearLog();
            _bucket.Intercept = (_, serve) =>
            {
                if (_bucket.Requests.Count(request => request.Key == name) >= moment)
                {
                    _bucket.Put(name, new byte[_bucket.Get(name).Length]);
                }

                return serve();
            };

            var result = Run("inspect", address);
            Assert.True(result.ExitCode == 1 && result.Error.Contains("was replaced"), result.Error);
        }
    }

    [Theory]
    [InlineData("s3://absent/feed/", "there is no bucket 'absent'")]
    [InlineData("s3://absent/feed/*.nc", "there is no bucket 'absent'")]
    [InlineData("S3://", "a bucket's name must follow")]
    [InlineData("gs://sea/feed", "the scheme gs:// is unknown")]
    [InlineData("{bucket}nothing.nc", "there is no such file or folder")]
    [InlineData("{web}cube.nc", "access is denied: the server answered 403")]
    public void A_wrong_address_is_refused_with_its_cause(string address, string cause)
    {
        address = address.Replace("{bucket}", _bucket[""]).Replace("{web}", _bucket.WebAddress(""));
        var cube = Cube("cube.nc");

        Assert.Contains(cause, Refuse("fill", address, "--output", _folder["out"]));
        Assert.Contains(cause, Refuse("fill", cube, "--mask", address, "--output", _folder["out"]));
        Assert.Contains(cause, Refuse("daily", "--input", address, "--output", _folder["daily"]));
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => new InspectionJob(new(address)).Run()).Message);
    }

    [Theory]
    [InlineData("other-key", false, "the credentials were refused (InvalidAccessKeyId)")]
    [InlineData(null, false, "no credentials were found")]
    [InlineData(null, true, null)]
    public void Only_a_public_bucket_is_read_without_the_right_credentials(string? key, bool isPublic, string? cause)
    {
        _bucket.IsPublic = isPublic;
        _bucket.Upload(Cube("cube.nc"), "feed/cube.nc");
        var start = new ProcessStartInfo(Executable, ["inspect", _bucket["feed/"], "--log-level", "debug"]);
        start.Environment["AWS_ACCESS_KEY_ID"] = key;
        start.Environment["AWS_REGION"] = null;

        var result = Programs.Run(start);

        Assert.True(result.ExitCode == (cause is null ? 0 : 2) && result.Error.Contains(cause ?? ""), result.Error);
        Assert.DoesNotContain(LoopbackServer.Secret, result.Error);
    }

    [Fact]
    public void A_signature_reaches_the_server_and_no_log_or_output()
    {
        _bucket.Upload(Cube("cube.nc"), "cube.nc");
        _bucket.Intercept = (request, _) => request.Query["sig"] == Signature ? _bucket.Contents.Serve(request) : new(403);
        var (cube, missing) = (Signed("cube.nc"), Signed("missing.nc"));
        string[] usual = ["--log-level", "debug", "--format", "netcdf3", "--modes", "2"];
        List<ProgramResult> results =
        [
            Succeed(["fill", $"{cube}#sst", "--output", _folder["out/fill"], .. usual]),
            Succeed(["daily", "--input", cube, "--date", "2024-01-12", "--days", "1", "--output", _folder["out/daily"], .. usual]),
            Succeed("inspect", cube, "--json"),
            Run("tiles", "plan", cube, "--tile-size", "32", "--output", _folder["out/plan"]),
            Run("daily", "--input", cube, "--output", _folder["out/early"], "--sensor", cube),
            Run(cube),
        ];
        results.AddRange(
            from command in JsonNode.Parse(Succeed("--describe").Output)["commands"].AsObject()
            let name = command.Key
            where name is "fill" or "validate" or "eof" or "daily"
            from option in command.Value["settings"].AsArray()
            where option["value"]?.ToString() is { } value && $"{option["name"]}" is not ("config" or "output")
                && Array.Exists(["FILE", "INPUT", "CSV"], value.Contains)
            let given = $"{option["value"]}".StartsWith("NAME=", StringComparison.Ordinal) ? $"b={missing}" : missing
            let input = name == "daily" ? $"--input={cube}" : cube
            select Run(name, input, $"--{option["name"]}", given, "--output", _folder[$"out/{name}-{option["name"]}"]));

        Assert.True(results.Count > 25, $"{results.Count}");
        Assert.All(results, result => Assert.DoesNotContain(Signature, result.Output + result.Error));
        Assert.All(
            Directory.GetFiles(_folder["out"], "*", SearchOption.AllDirectories),
            file => Assert.DoesNotContain(Signature, Encoding.Latin1.GetString(File.ReadAllBytes(file))));
        Assert.All(
            ["out/fill/filled.nc", "out/fill/summary.json", "out/daily/2024-01-12.nc"],
            name => Assert.Contains("http://hidden@", Encoding.Latin1.GetString(File.ReadAllBytes(_folder[name]))));
        Assert.Contains("\"cube.nc\"", File.ReadAllText(_folder["out/daily/stac/2024-01-12.json"]));
        Assert.Contains("cannot be kept in a plan", results[3].Refused());

        string Signed(string key) => $"{_bucket.WebAddress(key)}?sig={Signature}";
    }

    private static JsonNode Inspect(params string[] arguments) => JsonNode.Parse(Succeed(["inspect", .. arguments, "--json"]).Output);

    private string Cube(string name, double warmth = 0) => SyntheticCube.OfDays(12).With(
        "sst",
        "degree_C",
        (scene, row, column) =>
            SyntheticCube.IsCloud(scene, row, column) ? double.NaN : 20 + warmth + SyntheticCube.Wave(scene, row, column))
        .Save(_folder[name]);

    /// <summary>Of noise, which no compression shrinks.</summary>
    private string LargeCube(string name, int days = 50)
    {
        const int Side = 200;
        var (document, random) = (new NetCdfDocument(), new Random(1));
        DocumentDimension Axis(string axis, string units, int length, double step)
        {
            var dimension = document.AddDimension(axis, length);
            double[] values = [.. Enumerable.Range(0, length).Select(index => index * step)];
            document.Add(axis, [dimension], Attributes.Empty.With("units", units), values);
            return dimension;
        }

        var time = Axis("time", "days since 2024-01-01", days, 1);
        document.Add(
            "sst",
            [time, Axis("lat", "degrees_north", Side, 0.1), Axis("lon", "degrees_east", Side, 0.1)],
            Attributes.Empty.With("units", "degree_C"),
            Enumerable.Range(0, days * Side * Side).Select(_ => 20 + random.NextSingle()).ToArray());
        document.Save(
            _folder[name],
            Path.GetExtension(name) switch { ".zarr" => OutputFormat.Zarr, ".nc3" => OutputFormat.NetCdf3, _ => OutputFormat.NetCdf });
        return _folder[name];
    }
}
