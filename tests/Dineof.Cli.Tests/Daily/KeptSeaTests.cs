using Dineof.Cli.Tests.Support;

namespace Dineof.Cli.Tests.Daily;

public sealed class KeptSeaTests : IDisposable
{
    private readonly DailyFolders _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--method", "classic")]
    [InlineData("--min-seen", "0.05")]
    [InlineData("--step", "1d")]
    [InlineData("--tile-size", "24")]
    public void The_sea_stays_as_pixels_come_and_go_until_its_file_is_deleted(params string[] more)
    {
        string[] options = ["--window", "12", "--refit-days", "2", "--max-modes", "2", .. more];
        var early = Array.FindIndex(_work.Sea.Sea, isSea => isSea);
        var late = Enumerable.Range(0, _work.Sea.Sea.Length).Where(pixel => _work.Sea.Sea[pixel]).TakeLast(20).ToList();
        foreach (var day in Enumerable.Range(0, 20))
        {
            var values = _work.Sea.Observed(day);
            values[early] = day == 5 ? _work.Sea.Truth(day)[early] : float.NaN;
            late.ForEach(pixel => values[pixel] = day > 16 ? _work.Sea.Truth(day)[pixel] : float.NaN);
            TestScenes.Scene(_work.Inbox, _work.Sea, day, values);
        }

        Array.ForEach([16, 17, 18], day => _work.Run(day, options));
        Assert.Contains("more sea than the mask", _work.Status["warnings"].ToJsonString());
        _work.Attempt(["daily", "--from", DailyFolders.Date(12), "--to", DailyFolders.Date(13), .. options]).Succeeded();

        Assert.All(_work.Days, day => Assert.Equal(IsSea(18), IsSea(day)));
        Assert.Equal((true, false), (IsSea(18)[early], IsSea(18)[late[0]]));

        File.Delete(_work.In("state/sea.json"));
        _work.Run(18, options);
        Assert.Equal((false, true), (IsSea(18)[early], IsSea(18)[late[0]]));
    }

    [Fact]
    public void A_backfill_takes_its_sea_from_the_fullest_window()
    {
        var late = Array.FindLastIndex(_work.Sea.Sea, isSea => isSea);
        foreach (var day in Enumerable.Range(0, 20))
        {
            var values = _work.Sea.Observed(day);
            values[late] = day > 16 ? _work.Sea.Truth(day)[late] : float.NaN;
            TestScenes.Scene(_work.Inbox, _work.Sea, day, values);
        }

        _work.Attempt("daily", "--from", DailyFolders.Date(10), "--max-modes", "2").Succeeded();

        Assert.All(_work.Days, day => Assert.Equal(IsSea(19), IsSea(day)));
        Assert.True(IsSea(10)[late]);
    }

    [Fact]
    public void Another_grid_or_a_damaged_file_gives_a_new_sea()
    {
        _work.Run(18);
        var whole = IsSea(18);
        _work.Run(18, "--bbox", "10,30,12,32");
        Assert.Equal(24 * 20, IsSea(18).Length);
        _work.Run(18);
        var sea = TestScenes.Json(_work.In("state/sea.json"));
        sea["maps"][0] = "AAAA";
        File.WriteAllText(_work.In("state/sea.json"), sea.ToJsonString());

        _work.Run(18);

        Assert.Contains("sea mask", _work.Refit);
        Assert.Equal(whole, IsSea(18));
    }

    private bool[] IsSea(int day) => [.. TestScenes.Read(_work.Product(day)).Select(float.IsFinite)];
}
