using Dineof.Formats.Model;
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
        Assert.Contains("several variables: salinity, sst. Name one with --variable", Cube.Refusal(path));
        Assert.Equal("salinity", Cube.Describe(path, new() { Variable = "salinity" }).Variable);
        Assert.Contains("no variable 'chl'", Cube.Refusal($"{path}#chl"));
    }

    [Theory]
    [InlineData("zoo/ghrsst_l2p_viirs_swath.nc")]
    [InlineData("zoo/nasa_l2_modis_oc_groups.nc")]
    public void Swaths_are_refused(string name) => Assert.Contains("not on a fixed grid", Cube.Refusal(Needs.Data(name)));

    [Theory]
    [InlineData("zoo/coastwatch_sst_mercator.nc4", "sst", "says celsius but adds 273.15")]
    [InlineData("zoo/r_written_chl_bad_time.nc", null, "only 1 s apart")]
    public void Known_slips_of_producers_are_warnings(string name, string? variable, string words) =>
        Assert.Contains(words, Assert.Single(Cube.Describe(Needs.Data(name), new ReadOptions { Variable = variable }).Warnings));

    private string Row(params (string Name, float[] Values)[] variables) => variables
        .Aggregate(
            new Cube([0], [0], [0, 1, 2, 3, 4, 5]), (cube, variable) => cube.With(variable.Name, (_, _, x) => variable.Values[(int)x]))
        .Save(_folder["product.nc"]);
}
