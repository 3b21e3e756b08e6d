using Dineof.Cli.Tests.Daily;
using Dineof.Cli.Tests.Support;
using Dineof.Scenes;

namespace Dineof.Cli.Tests.Fill;

/// <summary>The sea warms by 5 degrees for three days on which nothing is seen. Only the background knows.</summary>
public sealed class BackgroundTests : IDisposable
{
    private const int Pixels = 720;

    private readonly FillFolder _work = new();
    private readonly string _input, _background;

    public BackgroundTests()
    {
        _input = _work.Changed("lost.nc", (scene, _, value) => Warming(scene) > 0 ? float.NaN : value);
        _background = Coarse(_work["coarse.nc"], 16, Warming);
    }

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("--method multiscale")]
    [InlineData("--method classic")]
    [InlineData("--transform log")]
    [InlineData("--tile-size 16")]
    public void The_fill_follows_the_background_and_keeps_the_observations(string options)
    {
        var plain = _work.FillOf(_input, options.Split(' ')).Read();

        var filled = _work.FillOf(_input, [.. options.Split(' '), "--background", _background]).Read();

        var gained = filled.Zip(plain, (with, without) => with - without).Skip(8 * Pixels).Take(Pixels);
        Assert.InRange(gained.Where(float.IsFinite).Average(), 4, 6);
        Assert.DoesNotContain(TestScenes.Read(_input).Zip(filled), pair => float.IsFinite(pair.First) && pair.First != pair.Second);
    }

    [Fact]
    public void A_plan_of_tiles_keeps_its_background()
    {
        string[] options = ["--tile-size", "20", "--background", _background];
        DineofCommand.Succeed(["tiles", "plan", _input, "--output", _work["plan"], "--no-report", .. options]);
        for (var index = 0; index < 4; index++)
        {
            DineofCommand.Succeed("tiles", "run", _work["plan"], "--index", $"{index}");
        }

        DineofCommand.Succeed("tiles", "merge", _work["plan"]);

        Assert.Equal(_work.FillOf(_input, options).Read(), new FillOutput(_work["plan"]).Read());
    }

    [Fact]
    public void Saved_modes_take_a_background_only_if_they_were_fitted_with_one()
    {
        var with = _work.FillOf(_input, "--background", _background).Modes;

        Assert.Contains("Give that background again", _work.Refuse(_input, "--use-modes", with));
        Assert.Contains("without a background", _work.Refuse(_input, "--use-modes", _work.Fill().Modes, "--background", _background));
        Assert.Equal("projection", (string)_work.FillOf(_input, "--use-modes", with, "--background", _background).Summary["method"]);
    }

    [Fact]
    public void A_background_without_values_there_is_refused_and_a_wild_one_is_left_out()
    {
        Assert.Contains("no value at sea", _work.Refuse(_input, "--background", Coarse(_work["none.nc"], 16, _ => float.NaN)));

        var wild = _work.FillOf(_input, "--background", Coarse(_work["wild.nc"], 16, scene => 9 * (scene % 3)));

        Assert.Contains("would harm the fill", wild.Summary["warnings"].ToJsonString());
    }

    [Fact]
    public void A_daily_product_is_made_again_when_its_background_changes()
    {
        using var daily = new DailyFolders();
        daily.Run(20, "--background", Coarse(daily["analysis/all.nc"], 22, _ => 0));
        var before = TestScenes.Read(daily.Product(20));

        daily.Run(20, "--background", Coarse(daily["analysis/all.nc"], 22, scene => scene == 21 ? 6 : 0));

        Assert.Null(daily.Refit);
        Assert.InRange(TestScenes.Read(daily.Product(20)).Zip(before, (now, then) => now - then).Where(float.IsFinite).Average(), 2.5, 3.5);
    }

    [Fact]
    public void Stations_take_a_table_of_their_names()
    {
        string Table(string name, string header, Func<int, string> row)
        {
            var rows = Enumerable.Range(0, 16).Select(day => $"{TestScenes.FirstDay.AddDays(day):O},{row(day)}");
            File.WriteAllLines(_work[name], [header, .. rows]);
            return _work[name];
        }

        var stations = Table("buoys.csv", "date,a,b,c", day => Warming(day) > 0 ? ",," : $"10.{day % 3},20.{day % 4},30.{day % 2}");
        var climate = Table("climate.csv", "date,c,b,a", day => $"{30 + Warming(day)},20,10");

        var filled = File.ReadAllLines(Path.Combine(_work.FillOf(stations, "--background", climate).Folder, "filled.csv"));

        Assert.Matches(@",c,3(4\.[89]|5)", filled.Single(line => line.StartsWith("2024-01-09,c", StringComparison.Ordinal)));
        Assert.Contains("station 'c'", _work.Refuse(stations, "--background", Table("two.csv", "date,b,a", _ => "20,10")));
    }

    private static float Warming(int scene) => scene is >= 7 and <= 9 ? 5 : 0;

    private static string Coarse(string path, int scenes, Func<int, float> warming) => TestScenes.Cube(
        path,
        new SceneSeries(4, 5, [.. Enumerable.Range(0, scenes).Select(scene => Enumerable.Repeat(291 + warming(scene), 20).ToArray())]),
        units: "K");
}
