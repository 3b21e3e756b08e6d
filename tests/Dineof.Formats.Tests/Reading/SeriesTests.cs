using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

/// <summary>Many files as one series.</summary>
public sealed class SeriesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Cubes_in_different_time_units_are_joined_in_time_order()
    {
        new Cube([48, 0], timeUnits: "hours since 2023-04-02").With("v", (hour, _, _) => (float)((hour / 24) + 1)).Save(_folder["a.nc"]);
        new Cube([2, 0]).With("v", (day, _, _) => (float)day).Save(_folder["b.nc"]);

        Assert.Equal([0f, 1, 2, 3], Cube.Load(_folder.Root).Scenes.Select(scene => scene[0]));
        var description = Cube.Describe(_folder.Root);
        Assert.Equal("seconds since 1970-01-01 00:00:00", description.Time.Attributes.Text("units"));
        Assert.Equal(
            new SceneInfo(_folder["a.nc"], new(2023, 4, 2), 19449, 19449 * 86400.0) { Index = 1, ScenesInFile = 2 }, description.Scenes[1]);
    }

    [Theory]
    [InlineData("", 3)]
    [InlineData("*", 3)]
    [InlineData("s#1_2023040[12].nc", 2)]
    [InlineData("s#1_2023040[!1].n?#v", 2)]
    [InlineData("**/*04.nc", 1)]
    [InlineData("s#1_20230401.nc", 1)]
    public void Folders_and_globs_leave_out_side_files_and_hidden_ones(string input, int scenes)
    {
        string[] names =
            ["s#1_20230401.nc", "s#1_20230402.nc", "s#1_20230403.nc", ".s_20230405.nc", "s_20230406.nc.part", ".more/s_20230407.nc"];
        foreach (var name in input.StartsWith("**", StringComparison.Ordinal) ? [.. names, "2023/april/s_20230404.nc"] : names)
        {
            new Cube(null).With("v").Save(_folder[name]);
        }

        File.WriteAllText(_folder["s#1_20230401.nc.md5"], "checksum");
        File.WriteAllText(_folder["s#1_20230401.nc.aux.xml"], "<PAMDataset/>");
        Assert.Equal(scenes, Cube.Load(_folder[input]).Count);
    }

    [Fact]
    public void Subfolders_count_only_where_a_folder_has_no_scenes_of_its_own()
    {
        new Cube(null).With("v").Save(_folder["2023/04/01/sst.nc"]);
        new Cube(null).With("v").Save(_folder["2023/04/03/sst.nc"]);
        Assert.Equal([19448.0, 19450], Cube.Load(_folder.Root).Days);

        new Cube([7]).With("v").Save(_folder["own.nc"]);
        Assert.Equal([19455.0], Cube.Load(_folder.Root).Days);
    }

    [Fact]
    public void Undated_scenes_come_in_natural_order_with_a_warning()
    {
        foreach (var number in new[] { 10, 9, 100 })
        {
            new Cube(null).With("v", (_, _, _) => number).Save(_folder[$"scene{number}.nc"]);
        }

        Assert.Equal([9f, 10, 100], Cube.Load(_folder.Root).Scenes.Select(scene => scene[0]));
        Assert.Contains("no dates", Assert.Single(Cube.Describe(_folder.Root).Warnings).ToString());
        Assert.Contains("InputOptions.From", Cube.Refusal(_folder.Root, new() { From = new(2020, 1, 1) }));
    }

    [Theory]
    [InlineData("a_202301.nc a_202302.nc", "2023-01-01 2023-02-01")]
    [InlineData("a_2023_032.nc a_2023_001.nc", "2023-01-01 2023-02-01")]
    [InlineData("a_01-04-2023.nc a_31-03-2023.nc", "2023-03-31 2023-04-01")]
    [InlineData("a_04-01-2023.nc a_03-31-2023.nc", "2023-03-31 2023-04-01")]
    [InlineData("a_01-04-2023.nc a_02-04-2023.nc", "")]
    [InlineData("a_200112.nc a_200113.nc", "")]
    public void Doubtful_dates_count_only_if_the_whole_series_agrees(string names, string dates)
    {
        Array.ForEach(names.Split(' '), name => new Cube(null).With("v").Save(_folder[name]));
        Assert.Equal(dates, string.Join(' ', Cube.Describe(_folder.Root).Scenes.Select(scene => $"{scene.Time:yyyy-MM-dd}")).Trim());
    }

    [Theory]
    [InlineData("plain.nc", "2003-11-01 10:16")]
    [InlineData("S2003305.L3m.nc", "2003-11-01 00:00")]
    [InlineData("downloaded_20240101.nc", "2003-11-01 10:16")]
    public void A_daily_file_that_starts_the_evening_before_keeps_its_day(string name, string time)
    {
        var path = new Cube(null).With("v").Global("time_coverage_start", "2003-10-31T18:20:30.000Z")
            .Global("time_coverage_end", "2003-11-02T02:12:59.000Z").Save(_folder[name]);
        Assert.Equal(time, $"{Cube.Describe(path).Scenes[0].Time:yyyy-MM-dd HH:mm}");
    }

    [Fact]
    public void Names_date_the_files_that_all_give_one_time()
    {
        new Cube([0]).With("v").Save(_folder["20230501.nc"]);
        new Cube([0]).With("v").Save(_folder["20230502.nc"]);
        Assert.Equal([19478.0, 19479], Cube.Load(_folder.Root).Days);
        Assert.Contains("names are used", Assert.Single(Cube.Describe(_folder.Root).Warnings).ToString());
    }

    [Fact]
    public void Two_scenes_with_one_time_are_refused_unless_merged()
    {
        new Cube([0, 1]).With("v", (_, _, longitude) => longitude < 22 ? 1 : float.NaN).Save(_folder["a.nc"]);
        new Cube([1]).With("v", (_, _, longitude) => longitude is 21 or 22 ? 4 : float.NaN).Save(_folder["b.nc"]);

        Assert.Matches(@"b\.nc: .* same time as .*a\.nc \(scene 2\), 2023-04-02.*MergeDuplicates", Cube.Refusal(_folder.Root));
        Assert.Equal([1, 2.5f, 4, float.NaN], Cube.Load(_folder.Root, new() { MergeDuplicates = true }).Scenes[1][..4]);
        Assert.Equal(3, Cube.Describe(_folder.Root, new() { Purpose = ReadPurpose.Inspection }).Scenes.Count);
    }

    [Theory]
    [InlineData("size", "has 2 by 4 pixels, not 3 by 4")]
    [InlineData("place", "has lat from 10.5 to 12.5, not 10 to 12")]
    [InlineData("units", "is in km, not meter")]
    [InlineData("variable", "holds 'w', not 'v'")]
    [InlineData("undated", "no date")]
    public void The_odd_file_is_the_one_named_even_if_it_comes_first(string fault, string words)
    {
        var odd = new Cube(fault == "undated" ? null : [0], fault switch { "size" => [10, 11], "place" => [10.5, 11.5, 12.5], _ => null });
        odd.With(fault == "variable" ? "w" : "v", null, Attributes.Empty.With("units", fault == "units" ? "km" : "meter"))
            .Save(_folder["a.nc"]);
        new Cube([1]).With("v", null, Attributes.Empty.With("units", "meter")).Save(_folder["b.nc"]);
        new Cube([2]).With("v", null, Attributes.Empty.With("units", "Meter")).Save(_folder["c.nc"]);

        var message = Cube.Refusal(_folder.Root);
        Assert.StartsWith(_folder["a.nc"], message);
        Assert.Contains(words, message);

        var skipped = new List<string>();
        Assert.Equal(2, Cube.Load(_folder.Root, new() { OnSkipped = refusal => skipped.Add(refusal.Path) }).Count);
        Assert.Equal([_folder["a.nc"]], skipped);
    }

    [Fact]
    public void Files_whose_axes_run_otherwise_are_turned_to_match()
    {
        new Cube([0], [10, 11, 12], [0, 90, 180, 270]).With("v").Save(_folder["a.nc"]);
        new Cube([1], [12, 11, 10], [-180, -90, 0, 90]).With("v").Save(_folder["b.nc"]);
        var series = Cube.Load(_folder.Root);
        Assert.Equal(series.Scenes[0].Select(value => value + 100_000), series.Scenes[1]);
    }

    [Fact]
    public void A_range_of_dates_leaves_the_other_daily_files_unopened()
    {
        Array.ForEach([9, 10, 11], day => new Cube([day - 0.5]).With("v").Save(_folder[$"202304{day:00}.nc"]));
        File.WriteAllText(_folder["20230425.nc"], "<html>Sign in</html>");

        Assert.Equal([19457.5], Cube.Load(_folder.Root, new() { From = new(2023, 4, 10), To = new(2023, 4, 11) }).Days);
        Assert.Contains("web page", Cube.Refusal(_folder.Root));
    }

    [Fact]
    public void A_cube_is_opened_although_its_name_lies_outside_the_range()
    {
        new Cube([0, 20]).With("v").Save(_folder["20230401.nc"]);
        new Cube([21, 40]).With("v").Save(_folder["20230422.nc"]);
        Assert.Equal([19468.0, 19469], Cube.Load(_folder.Root, new() { From = new(2023, 4, 21), To = new(2023, 4, 23) }).Days);
        Assert.Contains("runs from 2023-04-01 to 2023-05-11", Cube.Refusal(_folder.Root, new() { From = new(2024, 1, 1) }));
    }

    [Fact]
    public void Only_a_few_files_are_open_at_once()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Open files are listed through /proc.");
        Array.ForEach([.. Enumerable.Range(0, 30)], day => new Cube([day, day + 0.5]).With("v").Save(_folder[$"{day}.nc"]));
        int Open() =>
            new DirectoryInfo("/proc/self/fd").GetFiles().Count(
                link => link.LinkTarget?.StartsWith(_folder.Root, StringComparison.Ordinal) == true);

        var source = SceneSources.Open([_folder.Root], new());
        Assert.Equal(60, SeriesLoader.Load(source, cancellation: TestContext.Current.CancellationToken).Count);
        Assert.InRange(Open(), 1, 4);
        source.Dispose();
        Assert.Equal(0, Open());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Scenes_read_in_bands_and_on_several_threads_are_whole(int threads)
    {
        double[] latitudes = [.. Enumerable.Range(0, 2050).Select(row => row / 32.0)],
        longitudes = [.. Enumerable.Range(0, 2048).Select(column => column / 8.0)];
        var series = Cube.Load(new Cube([0, 1], latitudes, longitudes).With("v").Save(_folder["large.nc"]), new() { Threads = threads });
        Assert.All([0, 1], scene => Assert.All([0, 2047, 2048, 2049], row =>
            Assert.Equal(Cube.At(scene, latitudes[row], longitudes[^1]), series.Scenes[scene][(row * 2048) + 2047])));
    }
}
