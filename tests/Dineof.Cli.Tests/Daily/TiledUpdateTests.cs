using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

/// <summary>Two tiles, of columns 0 to 23 and 6 to 29, or four smaller ones. An update of day 30 needs days 8 to 30.</summary>
public sealed class TiledUpdateTests : IDisposable
{
    private static readonly string[] InTiles = ["--tile-size", "24", "--max-modes", "2"];
    private static readonly string[] InSmallTiles = ["--tile-size", "16", "--tile-overlap", "2", "--max-modes", "2"];

    /// <summary>With so few scenes the sea is not yet kept, and may grow.</summary>
    private static readonly string[] YoungFeed = ["--window", "9"];

    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--method", "classic")]
    [InlineData("--time-window", "24")]
    [InlineData("--time-window", "12")]
    public void An_update_reads_only_the_newest_scenes_and_keeps_the_sea_that_the_fit_knew(params string[] more)
    {
        string[] options = [.. InTiles, .. more];
        var early = Array.FindIndex(_work.Sea.Sea, isSea => isSea);
        Arrive(0, 30, (day, pixel) => pixel == early ? day == 0 : null);
        _work.Run(29, options);

        _work.Run(30, options);

        Assert.Null(_work.Refit);
        Assert.Equal(IsSea(27), IsSea(30));
        Assert.True(IsSea(30)[early]);
        Arrive(7, 7, (_, _) => true);
        Assert.StartsWith("Nothing has changed", _work.Run(30, options).Output);
        Arrive(8, 8, (_, _) => true);
        Assert.DoesNotContain("Nothing has changed", _work.Run(30, options).Output);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false, "--min-seen", "0.1")]
    [InlineData(false, "--method", "classic")]
    public void A_pixel_seen_for_the_first_time_joins_a_young_sea_as_it_does_without_tiles(bool joins, params string[] more)
    {
        var late = Array.FindLastIndex(_work.Sea.Sea, isSea => isSea);
        Arrive(0, 19, (day, pixel) => pixel == late ? day == 19 : null);
        _work.Run(18, [.. InTiles, .. YoungFeed, .. more]);
        var before = IsSea(16);

        _work.Run(19, [.. InTiles, .. YoungFeed, .. more]);

        Assert.Null(_work.Refit);
        Assert.Equal(before.Select((isSea, pixel) => pixel == late ? joins : isSea), IsSea(18));
    }

    [Theory]
    [InlineData("multiscale")]
    [InlineData("classic")]
    public void A_tile_that_the_newest_scenes_do_not_show_is_filled_from_its_model(string method)
    {
        Arrive(0, 30, (day, pixel) => day >= 8 && IsEastern(pixel) ? false : null);
        _work.Run(29, [.. InSmallTiles, "--method", method]);

        var update = _work.Run(30, [.. InSmallTiles, "--method", method]);

        Assert.Null(_work.Refit);
        Assert.DoesNotContain("too few observations", update.Error);
        Assert.Equal(IsSea(27), IsSea(30));
    }

    [Fact]
    public void A_tile_that_gains_its_sea_leads_to_a_full_fit()
    {
        Arrive(0, 19, (day, pixel) => IsEastern(pixel) ? day >= 17 : null);
        _work.Run(16, [.. InSmallTiles, .. YoungFeed]);

        _work.Run(19, [.. InSmallTiles, .. YoungFeed]);

        Assert.Contains("has no saved model", _work.Refit);
        Assert.Contains(IsSea(19).Where((_, pixel) => IsEastern(pixel)), isSea => isSea);
    }

    [Fact]
    public void The_tiles_of_a_failed_fit_are_dropped_when_a_day_changes_that_no_update_reads()
    {
        _work.Arrive([.. Enumerable.Range(20, 11)]);
        Directory.CreateDirectory(_work.Product(30));
        string[] FailedTiles()
        {
            Assert.Equal(1, _work.Attempt(["daily", "--date", DailyFolders.Date(30), .. InTiles]).ExitCode);
            return Directory.GetFiles(_work.Output, "tile.bin", SearchOption.AllDirectories);
        }

        var before = FailedTiles();
        TestScenes.Cube(Path.Combine(_work.Inbox, "evening.nc"), new(_work.Sea.Rows, _work.Sea.Columns, [_work.Sea.Truth(2)], [2.75]));
        var after = FailedTiles();

        Assert.Equal((2, 2), (before.Length, after.Length));
        Assert.Empty(before.Intersect(after));
    }

    private bool IsEastern(int pixel) => pixel % _work.Sea.Columns >= 14;

    private bool[] IsSea(int day) => [.. TestScenes.Read(_work.Product(day)).Select(float.IsFinite)];

    /// <summary>Writes scenes in which a pixel is clear or cloudy as told, and has its usual clouds where the answer is null.</summary>
    private void Arrive(int first, int last, Func<int, int, bool?> isClear)
    {
        for (var day = first; day <= last; day++)
        {
            var truth = _work.Sea.Truth(day);
            var values = _work.Sea.Observed(day)
                .Select((value, pixel) => isClear(day, pixel) is { } clear ? (clear ? truth[pixel] : float.NaN) : value);
            TestScenes.Scene(_work.Inbox, _work.Sea, day, [.. values]);
        }
    }
}
