using Dineof.Cli.Tests.Support;
using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Cli.Tests.Observations;

public sealed class IceTests : IDisposable
{
    private const int Days = 12, Rows = TwoSatellites.Rows, Columns = TwoSatellites.Columns;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The ice closes from column 10 to column 20. OISST calls its fractions per cent.</summary>
    [Theory]
    [InlineData(1, "1")]
    [InlineData(1, "%")]
    [InlineData(100, "%")]
    public void Gaps_are_drawn_towards_freezing_as_the_concentration_rises(float full, string units)
    {
        static float Share(int day, int pixel) => Math.Clamp(((pixel % Columns) - 10 - (day % 3)) / 10f, 0, 1);
        var random = new Random(1);
        var sea = Cube("sea.nc", "degree_C", (day, pixel) => Share(day, pixel) > 0.15 || random.Next(5) == 0
            ? float.NaN
            : 3 + MathF.Sin(day + (pixel / Columns)) + (0.1f * random.NextSingle()));
        var ice = Cube("ice.nc", units, (day, pixel) => full * Share(day, pixel));
        var mask = TestScenes.Mask(_folder["mask.nc"], Rows, Columns, [.. Enumerable.Repeat(true, Rows * Columns)]);

        DineofCommand.Succeed("fill", sea, "--ice", ice, "--mask", mask, "--output", _folder["out"], "--no-report", "--members", "1");

        Assert.InRange(TestScenes.Read(_folder["out/members.nc"]).Min(), -1.8f, -1.799f);
        var values = TestScenes.Read(_folder["out/filled.nc"]);
        var flags = TestScenes.Read(_folder["out/filled.nc"], "sst_flags");
        var byShare = values.Index().ToLookup(at => Share(at.Index / (Rows * Columns), at.Index % (Rows * Columns)), at => at.Index);
        var means = byShare.OrderBy(group => group.Key).Skip(2).Select(group => group.Average(pixel => values[pixel])).ToList();
        Assert.Equal(means.OrderDescending(), means);
        Assert.All(byShare[1], pixel => Assert.Equal(-1.8f, values[pixel]));
        var analysis = TestScenes.Read(_folder["out/filled.nc"], "sst_analysis");
        var errors = TestScenes.Read(_folder["out/filled.nc"], "sst_analysis_error");
        Assert.Equal(-1.8f, analysis.Min());
        Assert.All(byShare[1], pixel => Assert.Equal(0, double.Hypot(analysis[pixel] + 1.8, errors[pixel] - 0.15), 1e-4));
        Assert.All(byShare[1], pixel => Assert.Equal(PixelStatus.Filled | PixelStatus.Ice, (PixelStatus)flags[pixel]));
        Assert.All(byShare[0], pixel => Assert.False(((PixelStatus)flags[pixel]).HasFlag(PixelStatus.Ice)));
        Assert.Equal(3, byShare[0].Average(pixel => values[pixel]), 0.1);
    }

    /// <summary>The sensor reads below freezing, so only the floor can keep every member above every hidden value.</summary>
    [Fact]
    public void The_members_of_a_validation_are_no_colder_than_freezing()
    {
        var random = new Random(1);
        var sea = Cube("sea.nc", "degree_C", (day, pixel) => pixel % Columns >= 20 || ((pixel / Columns) + (5 * day)) % 17 < 6
            ? float.NaN
            : -1.81f - (0.4f * random.NextSingle()));
        var ice = Cube("ice.nc", "1", (_, pixel) => pixel % Columns >= 20 ? 1 : 0);

        DineofCommand.Succeed(
            "validate", sea, "--ice", ice, "--methods", "multiscale", "--repeats", "1", "--no-report", "--output", _folder["out"]);

        Assert.Equal(1, (double)TestScenes.Json(_folder["out/validation.json"])["methods"]["multiscale"]["members"]["rank_histogram"][0]);
    }

    /// <summary>The freezing points outnumber the observations, and have no noise.</summary>
    [Fact]
    public void A_wide_pack_does_not_make_outliers_of_the_open_water_or_hide_its_noise()
    {
        var random = new Random(1);
        var sea = Cube("sea.nc", "degree_C", (day, pixel) => pixel % Columns >= 8 ? float.NaN : 3 + MathF.Sin(day) + random.NextSingle());
        var ice = Cube("ice.nc", "1", (_, pixel) => pixel % Columns >= 8 ? 1 : 0);

        DineofCommand.Succeed("fill", sea, "--ice", ice, "--modes", "1", "--output", _folder["out"]);

        // The noise is 0.29, of which the pixel means and the mode take a little.
        Assert.Equal(0, (int)TestScenes.Json(_folder["out/summary.json"])["outliers"]);
        Assert.InRange(TestScenes.Read(_folder["out/filled.nc"], "sst_error")[0], 0.22, 0.31);
        Assert.Contains("under ice</text>", File.ReadAllText(_folder["out/report.html"]));
    }

    /// <summary>The day that is looked at has a swath of its own only over the west.</summary>
    [Fact]
    public void A_swaths_own_ice_flags_reach_the_GHRSST_mask_and_fraction_also_between_swaths()
    {
        foreach (var day in Enumerable.Range(0, Days))
        {
            var pass = new TwoSatellites().Pass(0, day);
            var icy = pass with { Centre = (31, day == 4 ? 9 : 11.5), Pixels = 90, IsIce = (latitude, _) => latitude > 31.5 };
            (icy with { Temperature = (latitude, longitude) => pass.Temperature(latitude, longitude) - 15 }).Save(_folder["in"]);
        }

        DineofCommand.Succeed(
            "fill", _folder["in"], "--grid", TwoSatellites.Grid, "--step", "1d", "--format", "ghrsst", "--output", _folder["out"]);

        var product = Directory.GetFiles(_folder["out"], "20240105*.nc").Single();
        IEnumerable<double> Row(string variable, int row) =>
            TestScenes.Read(product, variable).Skip(row * Columns).Take(Columns).Select(value => Math.Round(value, 2)).Distinct();
        Assert.Equal([271.35], Row("analysed_sst", Rows - 1));
        Assert.Equal([1], Row("sea_ice_fraction", Rows - 1));
        Assert.Equal([1 + 8], Row("mask", Rows - 1));
        Assert.Equal([0], Row("sea_ice_fraction", 0));
        Assert.Equal([1], Row("mask", 0));
    }

    [Theory]
    [InlineData("mg m-3", "is for temperatures")]
    [InlineData("degree_C", "it has no ice flags")]
    public void Ice_is_refused_where_it_cannot_apply(string units, string cause) => Assert.Contains(
        cause, DineofCommand.Refuse("fill", Cube("sea.nc", units, (_, _) => 1), "--ice", "flags", "--output", _folder["out"]));

    private string Cube(string name, string units, Func<int, int, float> value)
    {
        var scenes = Enumerable.Range(0, Days)
            .Select(day => Enumerable.Range(0, Rows * Columns).Select(pixel => value(day, pixel)).ToArray());
        return TestScenes.Cube(_folder[name], new SceneSeries(Rows, Columns, [.. scenes]), units: units);
    }
}
