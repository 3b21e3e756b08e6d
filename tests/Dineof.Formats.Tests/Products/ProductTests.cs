using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.Products;

public sealed class ProductTests : IDisposable
{
    private const float Gap = float.NaN;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void GHRSST_L3_is_screened_by_quality_land_and_ice()
    {
        var path = Row(
            ("sea_surface_temperature", [290, 291, 292, 293, 294, 295]), ("quality_level", [5, 4, 3, Gap, 5, 5]),
            ("l2p_flags", [0, 8, 0, 0, 2, 4]),
            ("sses_bias", [0.5f, Gap, 0, 0, 0, 0]), ("wind_speed", new float[6]));

        Assert.Equal([290, 291, Gap, Gap, Gap, Gap], Cube.Load(path).Scenes[0]);
        Assert.Equal([290, 291, 292, Gap, Gap, 295], Cube.Load(path, new() { MinQuality = 2, KeepIce = true }).Scenes[0]);
        Assert.Equal([289.5f, 291, Gap, Gap, Gap, Gap], Cube.Load(path, new() { SubtractBias = true }).Scenes[0]);
        Assert.Equal(new float[6], Cube.Load($"{path}#wind_speed").Scenes[0]);
    }

    [Fact]
    public void GHRSST_L4_has_other_bits_for_ice_and_its_mask_is_the_sea_mask()
    {
        var path = Row(("analysed_sst", [290, 291, 292, 293, Gap, 295]), ("mask", [1, 2, 5, 9, 1, 1]), ("sea_ice_fraction", new float[6]));
        var series = Cube.Load(path);
        Assert.Equal([290, 291, 292, Gap, Gap, 295], series.Scenes[0]);
        Assert.Equal([true, false, true, true, true, true], series.SeaMask);
    }

    [Fact]
    public void NASA_quality_runs_the_other_way()
    {
        var path = Row(("sst", [20, 21, 22, 23, 24, 25]), ("qual_sst", [0, 1, 2, 3, 4, Gap]));
        Assert.Equal([20, 21, Gap, Gap, Gap, Gap], Cube.Load(path).Scenes[0]);
        Assert.Equal([20, Gap, Gap, Gap, Gap, Gap], Cube.Load(path, new() { MinQuality = 5 }).Scenes[0]);
    }

    [Fact]
    public void A_rule_with_nothing_to_apply_to_is_a_warning()
    {
        var warnings = Cube.Describe(Row(("v", new float[6])), new() { MinQuality = 3, SubtractBias = true }).Warnings;
        Assert.Equal(2, warnings.Count(warning => warning.Contains("has no effect")));
    }

    [Fact]
    public void A_given_mask_that_declares_a_land_flag_is_believed()
    {
        var flags = Attributes.Empty.With<sbyte>("flag_masks", 1, 2).With("flag_meanings", "water land");
        var path = new Cube([0]).With("v").WithMap("surface", (_, longitude) => longitude == 20 ? 2 : 1, flags).Save(_folder["a.nc"]);
        Assert.Equal(9, Cube.Load(path, new() { Mask = $"{path}#surface" }).SeaPixels);
    }

    [Theory]
    [InlineData("1=open-sea, 2=land, 5=open-lake, 9=open-sea with ice in the grid", new[] { 1, 2, 4, 8 }, null, 2, 9)]
    [InlineData("land water", new[] { 0, 1 }, null, 0, 1)]
    [InlineData("water land", new[] { 1, 2 }, null, 0, 1)]
    [InlineData("water land", null, new[] { 0, 1 }, 1, 0)]
    [InlineData("cloud land", new[] { 1, 2 }, null, 3, 0)]
    [InlineData("land coast water cloud", new[] { 3, 3, 3, 4 }, new[] { 0, 1, 2, 4 }, 4, 6)]
    public void Land_flags_are_read_as_their_producers_mean_them(string meanings, int[]? masks, int[]? values, int onLand, int atSea)
    {
        var flags = Attributes.Empty.With("flag_meanings", meanings);
        flags = masks is null ? flags : flags.With("flag_masks", masks);
        flags = values is null ? flags : flags.With("flag_values", values);
        var path = new Cube([0]).With("v").WithMap("mask", (_, x) => x == 20 ? onLand : atSea, flags).Save(_folder["a.nc"]);

        Assert.Equal(9, Cube.Load(path, new() { Mask = $"{path}#mask" }).SeaPixels);
        Assert.Equal(9, Cube.Load(path).SeaPixels);
    }

    [Fact]
    public void A_given_land_binary_mask_has_1_on_land()
    {
        var named = Attributes.Empty.With("standard_name", "land_binary_mask");
        var path = new Cube([0]).With("v").WithMap("surface", (_, x) => x == 20 ? 1 : 0, named).Save(_folder["a.nc"]);
        Assert.Equal(9, Cube.Load(path, new() { Mask = $"{path}#surface" }).SeaPixels);
    }

    [Fact]
    public void A_users_own_mask_beside_analysed_sst_is_checked_against_the_data()
    {
        var path = Row(("analysed_sst", [Gap, Gap, 292, 293, 294, 295]), ("mask", [1, 1, 0, 0, 0, 0]));
        Assert.Equal(4, Cube.Load(path).SeaPixels);
        Assert.Contains("InputOptions.Mask", Assert.Single(Cube.Describe(path).Warnings, warning => warning.Contains("'mask'")).Options);
    }

    [Fact]
    public void A_folder_is_read_whatever_its_name_ends_in()
    {
        new Cube([0]).With("v").Save(_folder["new/a.nc"]);
        new Cube([1]).With("v").Save(_folder["old.bak/b.nc"]);
        Assert.Equal(2, InputList.Expand([_folder["new"], _folder["old.bak"]]).Count);
    }

    [Theory]
    [InlineData("°C", "degree_Celsius", true)]
    [InlineData("mg/m³", "milligram m-3", true)]
    [InlineData("degF", "Fahrenheit", true)]
    [InlineData("µmol/l", "mol/l", false)]
    [InlineData("K", "degC", false)]
    public void Units_agree_by_meaning(string one, string other, bool agree) => Assert.Equal(agree, UnitNames.Agree(one, other));

    [Theory]
    [InlineData("", "CHL_uncertainty CHL flags", "CHL")]
    [InlineData("", "mask temp temp_error", "temp")]
    [InlineData("NOAA/NCEI 1/4 Degree Daily Optimum Interpolation Sea Surface Temperature (OISST)", "anom err ice sst", "sst")]
    [InlineData("", "sst_anomaly analysed_sst analysis_error", "analysed_sst")]
    public void The_main_variable_is_found_unaided(string title, string variables, string main)
    {
        var cube = variables.Split(' ').Aggregate(
            new Cube([0]).Global("title", title).WithMap("bathymetry", (_, _) => 1), (so, name) => so.With(name));
        Assert.Equal(main, Cube.Describe(cube.Save(_folder["a.nc"])).Variable);
    }

    [Fact]
    public void A_true_choice_is_left_to_the_user()
    {
        var path = new Cube([0]).With("sst").With("salinity").With("sst_error").Save(_folder["a.nc"]);
        Assert.Contains("several variables: salinity, sst. Name one with InputOptions.Variable", Cube.Refusal(path));
        Assert.Equal("salinity", Cube.Describe(path, new() { Variable = "salinity" }).Variable);
        Assert.Contains("no variable 'chl'", Cube.Refusal($"{path}#chl"));
    }

    [Theory]
    [InlineData("zoo/ghrsst_l2p_viirs_swath.nc")]
    [InlineData("zoo/nasa_l2_modis_oc_groups.nc")]
    public void Swaths_are_refused(string name) => Assert.Contains("not on a fixed grid", Cube.Refusal(Needs.Data(name)));

    [Fact]
    public void Monthly_scenes_that_are_stamped_a_second_apart_are_a_warning() =>
        Assert.Contains("only 1 s apart", Assert.Single(Cube.Describe(Needs.Data("zoo/r_written_chl_bad_time.nc")).Warnings).ToString());

    private string Row(params (string Name, float[] Values)[] variables) => variables
        .Aggregate(
            new Cube([0], [0], [0, 1, 2, 3, 4, 5]), (cube, variable) => cube.With(variable.Name, (_, _, x) => variable.Values[(int)x]))
        .Save(_folder["product.nc"]);
}
