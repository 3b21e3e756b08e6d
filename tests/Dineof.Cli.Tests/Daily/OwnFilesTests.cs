using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

/// <summary>A daily job deletes and replaces what it wrote, and nothing else.</summary>
public sealed class OwnFilesTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("netcdf")]
    [InlineData("netcdf3")]
    [InlineData("geotiff")]
    [InlineData("ghrsst")]
    public void Retention_knows_every_file_of_its_own_with_no_state(string format)
    {
        var other = TestScenes.Cube(_work["chl.nc"], TestScenes.Sea(20, seed: 2).Series(), "chl");
        string[] further = format == "geotiff" ? ["--with", other] : [];
        string[] options = ["--format", format, "--members", "2", "--keep-days", "3", .. further];
        _work.Run(12, options);
        var early = Names();
        Directory.Delete(_work.In("state"), recursive: true);

        _work.Run(19, options);

        Assert.Equal(early.Length, Names().Length);
        Assert.Empty(early.Intersect(Names()));
    }

    [Fact]
    public void Retention_leaves_the_files_of_others_and_copies_of_its_own()
    {
        _work.Run(12, "--format", "geotiff");
        _work.Run(9);
        DineofCommand.Succeed("fill", _work.Inbox, "--output", _work["fill"], "--no-report");
        var scene = _work.Arrive(0);
        (string From, string To)[] copies =
        [
            (scene, "2023-01-01.nc"), (scene, "members/2024-01-01.nc"), (scene, "filled/2024-01-01.tif"), (scene, "means/2024-01-01.csv"),
            (scene, "20240101120000-UKMO-L4_GHRSST-SSTfnd-OSTIA-GLOB-v02.0-fv02.0.nc"), (_work["fill/filled.nc"], "2024-01-01.nc"),
            (_work.Product(9), "2024-01-02.nc"), (_work.Product(9), "archive/2024-01-10.nc"),
            (_work.In("filled/2024-01-13.tif"), "filled_backup/2024-01-13.tif"),
        ];
        foreach (var (from, to) in copies)
        {
            new FileInfo(_work.In(to)).Directory.Create();
            File.Copy(from, _work.In(to));
        }

        _work.Run(19, "--keep-days", "3");

        Assert.Equal(copies.Select(copy => copy.To).Concat(PlainNames(17, 18, 19)).Order(StringComparer.Ordinal), Names());
    }

    [Fact]
    public void A_file_of_somebody_else_is_not_replaced_and_holds_up_no_other_day()
    {
        Directory.CreateDirectory(_work.Output);
        File.Copy(_work.Arrive(18), _work.Product(18));

        Assert.Contains($"{_work.Product(18)}: it is not a file that a daily job wrote", _work.Attempt("daily").Refused());

        Assert.Equal(File.ReadAllBytes(_work.Arrive(18)), File.ReadAllBytes(_work.Product(18)));
        Assert.Equal([17, 18, 19], _work.Days);
        File.Delete(_work.Product(18));
        _work.Run(19);
        Assert.Equal(PlainNames(17, 18, 19), Names());
    }

    [Theory]
    [InlineData("--format", "geotiff", "--oi-error")]
    [InlineData("--format", "ghrsst")]
    [InlineData("--members", "2")]
    [InlineData("--no-report=false")]
    [InlineData("--tile-size", "24")]
    public void What_a_dropped_option_gave_goes_when_its_day_is_published_again(params string[] dropped)
    {
        _work.Run(19, dropped);

        _work.Run(19);

        Assert.Equal(PlainNames(17, 18, 19), Names());
        Assert.Equal(["means", "stac", "state"], Directory.GetDirectories(_work.Output).Select(Path.GetFileName).Order());
        Assert.Equal(
            ["modes.nc", "sea.json", "state.json"], Directory.GetFiles(_work.In("state")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_page_of_somebody_else_is_no_stale_report()
    {
        Directory.CreateDirectory(_work.Output);
        File.WriteAllText(_work.In("report.html"), "ours");

        _work.Run(19);

        Assert.Equal("ours", File.ReadAllText(_work.In("report.html")));
    }

    private static string[] PlainNames(params int[] days) =>
        [.. days.Select(DailyFolders.Date).SelectMany(day => new[] { $"{day}.nc", $"means/{day}.csv" }).Order(StringComparer.Ordinal)];

    private string[] Names() =>
    [
        .. _work.Snapshot().Keys.Select(name => name.Replace('\\', '/'))
            .Where(name => name.Split('/')[0] is not (".lock" or "state" or "catalog.json" or "stac")).Order(StringComparer.Ordinal),
    ];
}
