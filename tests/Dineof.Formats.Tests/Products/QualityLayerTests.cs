using CsCheck;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.GeoTiff;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.Products;

public sealed class QualityLayerTests : IDisposable
{
    private const float Gap = float.NaN;

    private static readonly Attributes None = Attributes.Empty;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("good_quality_qf", 5)]
    [InlineData("cloud_free", 5)]
    [InlineData("no_cloud", 5)]
    [InlineData("valid_clear_conditions_qf", 5)]
    [InlineData("land", 5)]
    [InlineData("outlier", 5)]
    [InlineData("medium_quality_retrieval_qf", 4)]
    [InlineData("degraded_quality_qf", 3)]
    [InlineData("low_quality", 2)]
    [InlineData("severely_degraded_quality_qf", 1)]
    [InlineData("invalid_due_to_not_clear", 1)]
    [InlineData("not_valid", 1)]
    [InlineData("probably_cloudy", 1)]
    [InlineData("no_retrieval_qf", 0)]
    public void Flags_are_graded_by_their_words(string meaning, int level) => Assert.Equal(level, FlagGrades.LevelOf(meaning));

    [Fact]
    public void Any_variables_ancillary_flags_screen_it_as_values_or_as_bits()
    {
        var values = None.With<short>("flag_values", 0, 1, 2).With("flag_meanings", "good degraded bad");
        var path = Flagged([0, 1, 2, 0], values);
        Assert.Equal([1, Gap, Gap, 4], Cube.Load(path).Scenes[0]);
        Assert.Equal([1, 2, Gap, 4], Cube.Load(path, new() { MinQuality = 3 }).Scenes[0]);
        Assert.Equal([1f, 2, 3, 4], Cube.Load(path, new() { MinQuality = 0 }).Scenes[0]);
        Assert.Equal([Gap, 2, 3, Gap], Cube.Load(path, Keeping("grade_qc=degraded,2")).Scenes[0]);

        var bits = None.With<short>("flag_masks", 1, 2).With("flag_meanings", "daytime cloud");
        Assert.Equal([1, 2, Gap, Gap], Cube.Load(Flagged([0, 1, 2, 3], bits)).Scenes[0]);
    }

    [Fact]
    public void A_quality_layer_that_explains_nothing_is_refused_where_it_varies()
    {
        Assert.Contains("QualityRules 'grade_qc=0'", Cube.Refusal(Flagged([0, 1, 2, 3], None)));
        Assert.Equal(4, Cube.Load(Flagged([1, 1, 1, 1], None)).SeaPixels);
    }

    [Theory]
    [InlineData("sea_surface_temperature_depth", "quality_level")]
    [InlineData("lake_surface_water_temperature", "lswt_quality_level")]
    public void Levels_apply_to_every_temperature_of_their_product(string name, string layer) => Assert.Equal(
        [1, Gap], Cube.Load(new Row().With<float>(name, [1, 2]).With<short>(layer, [4, 3]).Save(_folder["a.nc"])).Scenes[0]);

    [Fact]
    public void GOES_flags_are_known_without_their_meanings() => Assert.Equal(
        [1, Gap, Gap], Cube.Load(new Row().With<float>("SST", [1, 2, 3]).With<short>("DQF", [0, 1, 2]).Save(_folder["a.nc"])).Scenes[0]);

    [Fact]
    public void A_cell_with_both_lake_and_land_is_water()
    {
        var path = new Row().With<float>("analysed_sst", [1, 2, 3]).With<short>("mask", [1, 6, 2]).Save(_folder["a.nc"]);
        Assert.Equal([true, true, false], Cube.Load(path).SeaMask);
    }

    [Fact]
    public void An_AppEEARS_folder_gives_temperatures_screened_by_their_siblings()
    {
        AppEears("LST_Day_1km", [15000, 15000, 15000, 15000, 0]);
        AppEears("QC_Day", [0, 17, 65, 2, 2]);
        Assert.Equal([300, 300, Gap, Gap, Gap], Assert.Single(Cube.Load(_folder["in"], new() { MergeDuplicates = true }).Scenes));
        Assert.Equal([300, 300, 300, Gap, Gap], Cube.Load(_folder["in/*LST*"], new() { MinQuality = 3 }).Scenes[0]);
        Assert.Equal([300, Gap, Gap, Gap, Gap], Cube.Load(_folder["in"], Keeping("QC_Day[0-1]=0")).Scenes[0]);
        Assert.Contains("QC_Day", Assert.Single(Cube.Describe(_folder["in"]).QualityFiles));

        AppEears("LST_Night_1km", [14000, 14000, 14000, 14000, 0]);
        Assert.Contains("LST_Day_1km, LST_Night_1km", Cube.Refusal(_folder["in"], new() { OnSkipped = _ => { } }));
        Assert.Equal([280, 280, 280, 280, Gap], Cube.Load(_folder["in"], new() { Variable = "LST_Night_1km" }).Scenes[0]);
    }

    [Theory]
    [InlineData("S2_20230401_B03.tif", "S2_20230401_B04.tif", true)]
    [InlineData("20230401_Rrs_443.tif", "20230401_Rrs_555.tif", true)]
    [InlineData("ndvi_2023-04-01.tif", "evi_2023-04-01.tif", true)]
    [InlineData("sst_20230401.tif", "sst_20230401_v2.tif", false)]
    [InlineData("AQUA_sst_20230401.tif", "TERRA_sst_20230401.tif", false)]
    public void Layers_are_never_averaged_but_versions_and_satellites_are(string one, string other, bool areLayers)
    {
        new Image([1]).Save(_folder[$"in/{one}"]);
        new Image([3]).Save(_folder[$"in/{other}"]);
        if (areLayers)
        {
            Assert.Contains("several layers", Cube.Refusal(_folder["in"], new() { MergeDuplicates = true }));
        }
        else
        {
            Assert.Equal([2f], Cube.Load(_folder["in"], new() { MergeDuplicates = true }).Scenes[0]);
        }
    }

    [Theory]
    [InlineData("qc_20230401.tif")]
    [InlineData("sst_qc_20230401.tif")]
    [InlineData("sst_20230401_qc.tif")]
    [InlineData("qc_sst_20230401.tif")]
    public void A_siblings_name_has_its_layer_in_any_place(string name)
    {
        new Image([1, 2]).Save(_folder["in/sst_20230401.tif"]);
        new Image([0, 1]).Save(_folder[$"in/{name}"]);
        Assert.Equal([1, Gap], Assert.Single(Cube.Load(_folder["in"], Keeping("qc=0")).Scenes));
    }

    [Fact]
    public void Layers_that_GDAL_converted_to_NetCDF_are_not_averaged_either()
    {
        Directory.CreateDirectory(_folder["in"]);
        new Row().With<float>("Band1", [1]).Save(_folder["in/red_20230401.nc"]);
        new Row().With<float>("Band1", [3]).Save(_folder["in/green_20230401.nc"]);
        Assert.Contains("another layer", Cube.Refusal(_folder["in"], new() { MergeDuplicates = true }));
    }

    [Fact]
    public void A_stack_is_screened_by_its_own_quality_bands_and_keeps_the_digits_of_its_name()
    {
        string[] names = ["2021_06_01_LST_Day_1km", "2021_06_01_QC_Day", "2021_06_02_LST_Day_1km", "2021_06_02_QC_Day"];
        var path = new Image([15000, 2], [0, 2], [3, 14000], [3, 0]) { Names = names }.Save(_folder["a.tif"]);
        Assert.Equal("LST_Day_1km", Cube.Describe(path).Variable);
        Assert.Equal([[300, Gap], [Gap, 280]], Cube.Load(path).Scenes);
    }

    [Fact]
    public void Bands_that_differ_only_in_digits_are_never_averaged()
    {
        var path = new Image([1], [2]) { Names = ["20230401_Rrs_443", "20230401_Rrs_555"] }.Save(_folder["a.tif"]);
        Assert.Equal([443, 555], Cube.Describe(path, new() { MergeDuplicates = true }).Levels.Values);
        Assert.Equal([[1]], Cube.Load(path, new() { MergeDuplicates = true }).Scenes);
    }

    [Fact]
    public void A_scale_that_divides_is_known_by_the_product_or_by_the_quantity()
    {
        var image = new Image([5000]) { Scale = "10000", Metadata = [("units", "NDVI")] };
        Assert.Equal([0.5f], Cube.Load(image.Save(_folder["MOD13A2.A2021152.tif"])).Scenes[0]);
        Assert.Equal([0.5f], Cube.Load(image.Save(_folder["other.tif"])).Scenes[0]);
        Assert.Equal([5e7f], Cube.Load((image with { Metadata = [] }).Save(_folder["count.tif"])).Scenes[0]);
    }

    [Fact]
    public void A_rule_on_bits_agrees_with_arithmetic()
    {
        Gen.Select(Gen.Int[0, 65535], Gen.Int[0, 13], Gen.Int[0, 2], Gen.Int[0, 7]).ForAll((flag, first, more, most) =>
            QualityRule.Parse($"QA[{first}-{first + more}] <= {most}").ToRule("a.nc", None).Rejects(flag)
                == (flag / (1 << first) % (2 << more) > most));
    }

    [Theory]
    [InlineData("grade_qc", "cannot be read")]
    [InlineData("grade_qc<good", "one number")]
    [InlineData("grade_qc[30]=0", "bits 0 to 23")]
    [InlineData("grade_qc=good", "no flag 'good'")]
    [InlineData("other=0", "no layer 'other'")]
    public void A_wrong_rule_is_refused(string rule, string words) => Assert.Contains(
        words, Assert.Throws<InvalidInputException>(() => Cube.Load(Flagged([0, 1, 2, 3], None), Keeping(rule))).Message);

    private static ReadOptions Keeping(string rule) => new() { QualityRules = [QualityRule.Parse(rule)] };

    private string Flagged(short[] flags, Attributes meanings) => new Row()
        .With<float>("v", [1, 2, 3, 4], None.With("ancillary_variables", "grade_qc"))
        .With("grade_qc", flags, meanings).Save(_folder["a.nc"]);

    /// <summary>The scale is only in the metadata, and 0 is declared missing even in the flags.</summary>
    private void AppEears(string layer, short[] values) =>
        new Image(values) { NoData = "0", Metadata = [("scale_factor", layer[0] == 'Q' ? "1" : "0.02")] }
            .Save(_folder[$"in/MOD11A1.061_{layer}_doy2021152_aid0001.tif"]);
}
