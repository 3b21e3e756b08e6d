using Dineof.Cli.Tests.Support;
using static Dineof.Cli.Tests.Support.SyntheticCube;

namespace Dineof.Cli.Tests.Fill;

/// <summary>The steps that an expert would ask for happen by themselves, and an option undoes each.</summary>
public sealed class DefaultsTests : IDisposable
{
    private const string Sst = "sea_surface_temperature";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("chlor_a", "mg m-3", 0.3, 0, "log")]
    [InlineData("v", "1", 4, 0, "log")]
    [InlineData("v", "1", 0.3, 0, "none")]
    [InlineData("chlor_a", "mg m-3", 0.3, -1, "none")]
    [InlineData("CHL_NN", "lg(re mg.m-3)", 0.3, 0, "none")]
    [InlineData("chl_anomaly", "mg m-3", 0.3, 0, "none")]
    [InlineData("rain", "mm", 4, 0, "none")]
    public void The_transform_goes_by_the_quantity_and_then_by_the_values(
        string name, string units, double width, double offset, string chosen)
    {
        var input = OfDays(12).With(name, units, (t, y, x) => IsCloud(t, y, x) ? double.NaN : offset + Math.Exp(width * Wave(t, y, x)))
            .Save(_folder["in.nc"]);

        Assert.Equal(Fill(input, name, "--transform", chosen), Fill(input, name));
        Assert.Equal(chosen, (string)TestScenes.Json(_folder["out/summary.json"])["transform"]);
    }

    [Fact]
    public void Tiles_and_saved_modes_keep_to_the_transform_of_their_fit()
    {
        var input =
            OfDays(12).With("chl", "mg m-3", (t, y, x) => IsCloud(t, y, x) ? double.NaN : Math.Exp(Wave(t, y, x))).Save(_folder["in.nc"]);
        DineofCommand.Succeed("tiles", "plan", input, "--tile-size", "32", "--output", _folder["job"], "--no-report");
        DineofCommand.Succeed("tiles", "run", _folder["job"], "--index", "0");
        DineofCommand.Succeed("tiles", "merge", _folder["job"]);
        Assert.Equal("log", (string)TestScenes.Json(_folder["job/summary.json"])["transform"]);

        DineofCommand.Succeed("fill", input, "--transform", "none", "--output", _folder["linear"], "--no-report");
        var log = DineofCommand.Succeed(
            "fill", input, "--use-modes", _folder["linear/modes.nc"], "--output", _folder["again"], "--no-report").Error;
        Assert.Equal("none", (string)TestScenes.Json(_folder["again/summary.json"])["transform"]);
        Assert.DoesNotContain("logarithm", log);
    }

    [Theory]
    [InlineData]
    [InlineData("--tile-size", "32")]
    public void Sea_under_a_files_own_ice_is_at_freezing_and_is_not_land(params string[] options)
    {
        var values = Fill(Icy(), Sst, options);

        Assert.Equal(-1.8f, values[Index(5, 3, 18)]);
        Assert.InRange(values[Index(5, 3, 14)], -1.8, 4);
        Assert.Equal(float.NaN, values[Index(5, 3, 0)]);
    }

    [Fact]
    public void Ice_can_be_switched_off_and_yields_to_the_users_floor()
    {
        Assert.Equal(float.NaN, Fill(Icy(), Sst, "--ice", "none")[Index(5, 3, 18)]);
        Assert.Equal(-1f, Fill(Icy(), Sst, "--min-value", "-1").Where(float.IsFinite).Min());
    }

    [Fact]
    public void Daily_products_have_the_ice_too()
    {
        DineofCommand.Succeed("daily", "--input", Icy(), "--output", _folder["daily"], "--date", "2024-01-12", "--no-report");
        Assert.Equal(-1.8f, TestScenes.Read(_folder["daily/2024-01-12.nc"], Sst)[Index(0, 3, 18)]);
    }

    /// <summary>The land is the last six rows. One of its pixels is seen once.</summary>
    [Theory]
    [InlineData]
    [InlineData("--tile-size", "32")]
    public void A_speck_on_land_keeps_its_observation_and_is_not_filled(params string[] options)
    {
        var input = OfDays(60)
            .With("sst", "degC", (t, y, x) => (t, y, x) == (7, 13, 9) ? 19 : y >= 10 || IsCloud(t, y, x) ? double.NaN : 18 + Wave(t, y, x))
            .Save(_folder["in.nc"]);
        IEnumerable<float> AtSpeck(float[] values) => Enumerable.Range(0, 60).Select(t => values[Index(t, 13, 9)]).Where(float.IsFinite);

        Assert.Equal([19], AtSpeck(Fill(input, "sst", options)));
        Assert.True(Assert.Single(AtSpeck(TestScenes.Read(_folder["out/filled.nc"], "sst_error"))) > 0);
        Assert.Contains("1 pixel", TestScenes.Json(_folder["out/summary.json"])["warnings"].ToString());
        Assert.Equal(60, AtSpeck(Fill(input, "sst", [.. options, "--mask", "none"])).Count());
    }

    [Fact]
    public void Every_daily_product_covers_the_same_sea()
    {
        var input = OfDays(60)
            .With("sst", "degC", (t, y, x) => (t, y, x) == (25, 13, 9) ? 19 : y >= 10 || IsCloud(t, y, x) ? double.NaN : 18 + Wave(t, y, x))
            .Save(_folder["in.nc"]);

        DineofCommand.Succeed(
            "daily", "--input", input, "--output", _folder["daily"], "--date", "2024-02-29", "--days", "40", "--no-report");

        var products = Directory.GetFiles(_folder["daily"], "*.nc");
        Assert.Equal(Enumerable.Repeat(10 * Columns, 40), products.Select(path => TestScenes.Read(path, "sst").Count(float.IsFinite)));
    }

    [Fact]
    public void Inland_Florida_is_not_filled_and_its_lake_is()
    {
        DineofCommand.Succeed(
            "fill", Needs.Data("florida/tif"), "--to", "2023-07-09", "--format", "netcdf", "--modes", "2", "--output", _folder["out"],
            "--no-report");

        var values = TestScenes.Read(_folder["out/filled.nc"]);
        int Days(int row, int column) =>
            values.Where((value, index) => index % (144 * 216) == (row * 216) + column && float.IsFinite(value)).Count();
        Assert.Equal(4, Days(37, 158));
        Assert.Equal(1, Days(42, 157));
        Assert.Equal(values.Length / 144 / 216, Days(25, 149));
    }

    [Theory]
    [InlineData(1, 0, true)]
    [InlineData(-1, 0, false)]
    [InlineData(1, 9, false)]
    public void A_background_that_harms_is_left_out(double sign, int daysLate, bool isUsed)
    {
        static double Sea(int t, int y, int x) => Wave(t, y, x) + (0.3 * Math.Sin(t + y + x));
        var input = OfDays(24).With("sst", "degC", (t, y, x) => IsCloud(t, y, x) ? double.NaN : 18 + Sea(t, y, x)).Save(_folder["in.nc"]);
        var background = OfDays(24).With("sst", "degC", (t, y, x) => 18 + (0.9 * sign * Sea(t + daysLate, y, x))).Save(_folder["b.nc"]);
        var plain = Fill(input, "sst");

        Assert.Equal(isUsed, !plain.SequenceEqual(Fill(input, "sst", "--background", background)));
        Assert.Equal(!isUsed, TestScenes.Json(_folder["out/summary.json"])["warnings"].ToString().Contains("is left out"));
        Assert.NotEqual(plain, Fill(input, "sst", "--background", background, "--as-declared"));
    }

    [Fact]
    public void A_value_in_doubt_is_refused_by_a_fill_and_described_by_an_inspection()
    {
        var input = OfDays(12).With("v", "1", (t, y, x) => IsCloud(t, y, x) ? 0 : 1.5 + Wave(t, y, x)).Save(_folder["in.nc"]);

        Assert.Matches("--missing-value 0.*--as-declared", DineofCommand.Refuse("fill", input, "--output", _folder["out"]));
        Assert.Contains("A fill refuses this", DineofCommand.Succeed("inspect", input).Output);
        Assert.True(Fill(input, "v", "--missing-value", "0").Min() > 0.3);
    }

    [Theory]
    [InlineData("--lags", "3")]
    [InlineData("--forecast", "2")]
    public void What_counts_in_steps_refuses_uneven_ones(params string[] options)
    {
        var input = new SyntheticCube(Enumerable.Range(0, 50).Select(day => day < 20 ? day : day + 5.0))
            .With("v", "1", Wave).Save(_folder["in.nc"]);
        string[] command = ["eof", input, "--modes", "2", "--output", _folder["out"], "--no-report", .. options];

        Assert.Matches("in.nc.*uneven.*--step", DineofCommand.Refuse(command));
        DineofCommand.Succeed([.. command, "--step", "1d"]);
    }

    /// <summary>The first column is land. Ice hides the last six all the time, and is dense in the last three.</summary>
    private string Icy() => OfDays(12)
        .With(Sst, "degC", (t, y, x) => x is 0 or >= 14 || IsCloud(t, y, x) ? double.NaN : 2 + Wave(t, y, x))
        .With("l2p_flags", null, (_, _, x) => x == 0 ? 2 : x >= 14 ? 4 : 0)
        .With("sea_ice_fraction", "1", (_, _, x) => x >= 17 ? 1 : x >= 14 ? 0.4 : 0).Save(_folder["ice.nc"]);

    private float[] Fill(string input, string variable, params string[] options)
    {
        DineofCommand.Succeed(["fill", input, "--output", _folder["out"], "--overwrite", "--no-report", "--max-modes", "3", .. options]);
        return TestScenes.Read(_folder["out/filled.nc"], variable);
    }
}
