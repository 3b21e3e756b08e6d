using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.GeoTiff;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.Values;

/// <summary>Known scales are applied once, and no series keeps two.</summary>
public sealed class ScaleTests : IDisposable
{
    private static readonly Attributes None = Attributes.Empty;
    private static readonly double[] Axis = [.. Enumerable.Range(0, 12).Select(place => (double)place)];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("MOD11A1.061_LST_Day_1km_doy2024101_aid0001.tif", 14750, 295, "K")]
    [InlineData("MYD21A1D.061_LST_1KM_doy2024101_aid0001.tif", 14750, 295, "K")]
    [InlineData("ECO_L2_LSTE.002_LST_doy2024101103000_aid0001.tif", 14750, 295, "K")]
    [InlineData("LC08_L2SP_195027_20210601_20210608_02_T1_ST_B10.TIF", 32000, 258.37664, "K")]
    [InlineData("LC08_L2SP_195027_20210601_20210608_02_T1_SR_B4.TIF", 10000, 0.075, null)]
    [InlineData("VNP13A1.002__500_m_16_days_NDVI_doy2024101_aid0001.tif", 6000, 0.6, null)]
    [InlineData("MOD09GA.061_sur_refl_b02_1_doy2024101_aid0001.tif", 2500, 0.25, null)]
    public void A_product_that_declares_no_scale_is_unpacked(string name, short stored, double value, string? units)
    {
        var path = new Image([stored]).Save(_folder[name]);
        Assert.Equal(value, Cube.Load(path).Scenes[0][0], 1e-4);
        Assert.Equal(units, Cube.Describe(path).Units);
        Assert.Equal(stored, Cube.Load(path, new() { AsDeclared = true }).Scenes[0][0]);
    }

    [Fact]
    public void A_product_that_was_unpacked_is_not_unpacked_again()
    {
        var floats = new Row().With<float>("ST_B10", [295, 296]).Save(_folder["a.nc"]);
        Assert.Equal([295, 296], Cube.Load(floats).Scenes[0]);

        var rounded = new Image([295, 296]).Save(_folder["LC08_L2SP_195027_20210601_20210608_02_T1_ST_B10.TIF"]);
        Assert.Matches("no temperature in K.*AsDeclared", Cube.Refusal(rounded));
    }

    [Fact]
    public void A_scale_under_another_name_or_in_variables_of_its_own_is_applied()
    {
        var sloped = new Row().With<short>("v", [1000], None.With("Slope", 0.01).With("Intercept", -2.0)).Save(_folder["a.nc"]);
        Assert.Equal(8, Cube.Load(sloped).Scenes[0][0]);
        Assert.Null(Cube.Describe(sloped).Attributes["Slope"]);

        var document = new NetCdfDocument();
        document.Add<short>("VLST", [document.AddDimension("y", 1), document.AddDimension("x", 1)], None, [19000]);
        document.Add<float>("LST_ScaleFact", [], None, [0.005f]);
        document.Add<float>("LST_Offset", [], None, [200]);
        document.Save(_folder["b.nc"]);
        Assert.Equal(295, Cube.Load(_folder["b.nc"]).Scenes[0][0], 1e-3);
    }

    [Fact]
    public void A_scale_by_another_formula_is_refused()
    {
        var path = new Row().With<short>("v", [1000], None.With("Slope", 0.01).With("Scaling", "logarithmic")).Save(_folder["a.nc"]);
        Assert.Contains("formula other than CF's", Cube.Refusal(path));
        Assert.Contains("A fill refuses", Cube.Describe(path, new() { Purpose = ReadPurpose.Inspection }).Warnings[0].ToString());
    }

    [Fact]
    public void A_scale_that_only_some_files_declare_holds_for_all()
    {
        new Image([3000, 3100]) { Scale = "0.0001" }.Save(_folder["in/B08_20230401.tif"]);
        new Image([3200, 3300]).Save(_folder["in/B08_20230402.tif"]);
        Assert.Equal([0.32f, 0.33f], Cube.Load(_folder["in"]).Scenes[1]);
    }

    [Fact]
    public void Scenes_in_the_other_unit_of_temperature_are_converted_to_the_stated_one()
    {
        Gen.Select(Gen.Bool.Array[40], Gen.Bool, Gen.Double[-1, 35]).Where((isOdd, _, _) => isOdd.Count(odd => odd) < 25).ForAll(
            (isOdd, isKelvin, level) =>
            {
                var zero = isKelvin ? 273.15 : 0;
                var path = Series(40, (day, truth) => level + truth + (isOdd[day] ? 273.15 - zero : zero), isKelvin ? "K" : "degC");
                var values = Cube.Load(path).Scenes.SelectMany(scene => scene).ToList();
                Assert.All(values, value => Assert.InRange(value - zero - level, -1.001, 1.001));
            },
            iter: 20);
    }

    [Fact]
    public void Files_that_state_kelvin_and_Celsius_are_one_series()
    {
        foreach (var (day, units, zero) in new[] { (0, "degC", 0), (1, "K", 273.15), (2, "degC", 0) })
        {
            new Cube([day]).With("sst", (_, y, x) => (float)(zero + (y / 3) + x), None.With("units", units)).Save(_folder[$"in/{day}.nc"]);
        }

        var scenes = Cube.Load(_folder["in"]).Scenes;
        Assert.All(scenes[0].Zip(scenes[1]), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
    }

    [Theory]
    [InlineData("degC", 20, 100, 0)]
    [InlineData("degC", 20, 10, 0)]
    [InlineData("1", 3, 1000, 0)]
    [InlineData("1", 3, 0.001, 0)]
    [InlineData(null, 20, 1, 273.15)]
    public void A_scene_on_another_scale_is_refused_and_an_inspection_says_so(string? units, double level, double factor, double offset)
    {
        var path = Series(60, (day, truth) => day == 17 ? ((level + truth) * factor) + offset : level + truth, units, "v");
        Assert.Matches("scales or units differ.*AsDeclared", Cube.Refusal(path));
        Assert.Single(Row.Examine(path, new() { Purpose = ReadPurpose.Inspection }).Doubts);
        Assert.Equal(60, Cube.Load(path, new() { AsDeclared = true }).Count);
    }

    [Fact]
    public void An_unattended_job_skips_such_a_scene()
    {
        List<InvalidInputException> skipped = [];
        var path = Series(60, (day, truth) => (20 + truth) * (day == 17 ? 100 : 1), "degC");
        var series = Cube.Load(path, new() { OnSkipped = skipped.Add });
        Assert.Single(skipped);
        Assert.Equal(Enumerable.Range(0, 60).Select(day => day == 17 ? 0.0 : 1), Enumerable.Range(0, 60).Select(series.ClearFraction));
    }

    /// <summary>Rain, blooms and daylight change by orders of magnitude from scene to scene.</summary>
    [Fact]
    public void Weather_is_no_change_of_scale()
    {
        Gen.Select(Gen.Int, Gen.Double[0, 2], Gen.Double[0, 3]).ForAll(
            (seed, width, floor) =>
            {
                var random = new Random(seed);
                double[] levels = [.. Enumerable.Range(0, 50).Select(_ => 4 * (random.NextDouble() - 0.5))];
                var path = Series(50, (day, truth) => Math.Max(0, Math.Exp(levels[day] + (width * truth)) - floor), "mm", "rain");
                Assert.Equal(50 * 144, Row.Examine(path).Usable);
            },
            iter: 30);
    }

    [Theory]
    [InlineData("celsius", 290, "kelvin")]
    [InlineData("K", 17, "degree_C")]
    [InlineData("K", 0, "K")]
    public void Units_that_the_values_belie_are_corrected(string stated, double level, string right) =>
        Assert.Equal(right, Cube.Describe(Series(3, (_, truth) => level + truth, stated)).Units);

    /// <summary>Each value is made from its day, and a number between -1 and 1.</summary>
    private string Series(int days, Func<int, double, double> value, string? units, string name = "sst") =>
        new Cube([.. Enumerable.Range(0, days).Select(day => (double)day)], Axis, Axis)
            .With(name, (day, y, x) => (float)value((int)day, Math.Sin(day + (1.7 * y) + (0.37 * x))), None.With("units", units))
            .Save(_folder["a.nc"]);
}
