using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Products;
using Dineof.Formats.Reading;
using Dineof.Formats.Tests.GeoTiff;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.Products;

/// <summary>In every case here, the first two of four pixels are clear.</summary>
public sealed class CloudLayerTests : IDisposable
{
    private const string Landsat = "LC08_L2SP_195027_20210601_20210608_02_T1_";
    private const string Ecostress = "ECOv002_L2T_LSTE_16500_004_32TNT_20210601T101010_0710_01_";

    private static readonly Attributes None = Attributes.Empty;
    private static readonly float[] Values = [0.5f, 0.6f, 0.7f, 0.8f];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Landsat + "ST_B10.TIF", Landsat + "QA_PIXEL.TIF", 21824, 21952, 22280, 23888)]
    [InlineData(Landsat + "NDWI.tif", Landsat + "QA_PIXEL.TIF", 21824, 21952, 21762, 22280)]
    [InlineData("HLS.L30.T32TNT.2021152T101512.v2.0.B04.tif", "HLS.L30.T32TNT.2021152T101512.v2.0.Fmask.tif", 64, 96, 66, 72)]
    [InlineData("T32TNT_20210601T102021_B08_10m.tif", "T32TNT_20210601T102021_SCL_20m.tif", 4, 6, 9, 3)]
    [InlineData("S2A_32TNT_20210601_0_L2A/B08.tif", "S2A_32TNT_20210601_0_L2A/SCL.tif", 4, 5, 8, 10)]
    [InlineData(Ecostress + "LST.tif", Ecostress + "cloud.tif", 0, 0, 1, 1)]
    [InlineData(Ecostress + "LST.tif", Ecostress + "QC.tif", 0, 1, 2, 3)]
    [InlineData(
        "ECO_L2_LSTE.002_LST_doy2021152101010_aid0001.tif", "ECO_L2_CLOUD.002_Cloud_final_doy2021152101010_aid0001.tif", 0, 0, 1, 1)]
    [InlineData("MYD21A2.061_LST_Day_1KM_doy2021152_aid0001.tif", "MYD21A2.061_QC_Day_doy2021152_aid0001.tif", 0xF0, 0xF1, 0x01, 0x02)]
    [InlineData("VNP21A1D.002_LST_1KM_doy2021152_aid0001.tif", "VNP21A1D.002_QC_doy2021152_aid0001.tif", 0, 0x4001, 0x4031, 0x0001)]
    [InlineData(
        "VNP13A1.002__500_m_16_days_NDVI_doy2021152.tif", "VNP13A1.002__500_m_16_days_pixel_reliability_doy2021152.tif", 0, 2, 9, 7)]
    [InlineData("MOD09GA.061_sur_refl_b02_1_doy2021152.tif", "MOD09GA.061_state_1km_1_doy2021152.tif", 8, 11, 9, 12)]
    public void A_download_is_screened_by_the_layer_beside_it(string scene, string layer, params int[] flags)
    {
        new Image([15000, 15001, 15002, 15003]).Save(_folder[$"in/{scene}"]);
        new Image(Array.ConvertAll(flags, flag => (short)flag)).Save(_folder[$"in/{layer}"]);
        var options = new ReadOptions { AsDeclared = scene.Contains("ST_B10") };

        AssertScreened(_folder["in"], options);
        Assert.Equal(4, Cube.Load(_folder["in"], options with { MinQuality = 0 }).SeaPixels);
    }

    [Fact]
    public void A_whole_Landsat_scene_is_about_its_temperature()
    {
        foreach (var (layer, value) in new[] { ("SR_B4", 9000), ("SR_B5", 9000), ("ST_B10", 32000), ("ST_QA", 200), ("ST_EMIS", 9800),
            ("QA_PIXEL", 21824) })
        {
            new Image([(short)value]).Save(_folder[$"in/{Landsat}{layer}.TIF"]);
        }

        Assert.Equal(258.38, Cube.Load(_folder["in"]).Scenes[0][0], 0.01);
        Assert.Equal(0.0475, Cube.Load(_folder["in"], new() { Variable = "SR_B4" }).Scenes[0][0], 1e-5);
    }

    [Fact]
    public void A_coarser_layer_screens_the_pixels_that_it_covers_in_any_window()
    {
        new Image([.. Enumerable.Range(1, 16).Select(value => (short)value)]) { Rows = 4 }.Save(_folder["in/20210601_B08.tif"]);
        new Image([4, 9, 9, 4]) { Rows = 2, PixelWidth = 60, PixelHeight = 60 }.Save(_folder["in/20210601_SCL.tif"]);

        Assert.Equal([1, 2, 5, 6, 11, 12, 15, 16], Cube.Load(_folder["in"]).Scenes[0].Where(float.IsFinite));
        Assert.Equal([6, 11], Cube.Load(_folder["in"], new() { Box = new(30, -90, 90, -30) }).Scenes[0].Where(float.IsFinite));

        new Image([4, 9, 9, 4]) { Rows = 2, PixelWidth = 60, PixelHeight = 60, Corner = (600, 0) }.Save(_folder["in/20210601_SCL.tif"]);
        Assert.Contains("its quality layer", Cube.Refusal(_folder["in"]));
    }

    [Fact]
    public void A_coarser_layer_in_the_same_file_does_too()
    {
        var document = new NetCdfDocument();
        document.Add("B08", [document.AddDimension("y", 1), document.AddDimension("x", 4)], None, Values);
        document.Add<short>("SCL", [document.AddDimension("y20", 1), document.AddDimension("x20", 2)], None, [4, 9]);
        document.Save(_folder["a.nc"]);
        AssertScreened(_folder["a.nc"]);
    }

    [Theory]
    [InlineData("SCL", "cloud_shadows vegetation water thin_cirrus")]
    [InlineData("scene_class", "cloud_shadows vegetation water thin_cirrus")]
    [InlineData("cloud_mask", "probably_cloudy clear probably_clear cloudy")]
    [InlineData("fmask", "cloud valid water cloud_shadow")]
    public void Flags_for_clouds_count_even_where_nothing_lists_them(string name, string meanings) => AssertScreened(
        Beside(name, [4, 6, 3, 9], None.With<short>("flag_values", 3, 4, 6, 9).With("flag_meanings", meanings)));

    [Theory]
    [InlineData("cloud_mask", "cloud_mask=0", 0, 0, 1, 1)]
    [InlineData("CLM", "CLM=0", 0, 0, 1, 1)]
    [InlineData("cloud_probability", "cloud_probability<50", 3, 20, 80, 99)]
    public void An_unexplained_cloud_layer_is_refused_with_the_rule_that_settles_it(string name, string rule, params int[] flags)
    {
        var path = Beside(name, Array.ConvertAll(flags, flag => (short)flag));

        Assert.Contains($"InputOptions.QualityRules '{rule}'", Cube.Refusal(path));
        Assert.Throws<InvalidInputException>(() => Cube.Load(path, new() { OnSkipped = _ => { } }));
        Assert.Single(Row.Examine(path, new() { Purpose = ReadPurpose.Inspection }).Doubts);
        AssertScreened(path, new() { QualityRules = [QualityRule.Parse(rule)] });
        Assert.Equal(4, Cube.Load(path, new() { MinQuality = 0 }).SeaPixels);
        Assert.Equal(4, Cube.Load(path, new() { Overlays = [$"{path}#{name}"] }).SeaPixels);
    }

    [Fact]
    public void So_is_one_in_a_file_of_its_own()
    {
        new Image([1, 2, 3, 4]).Save(_folder["in/ndvi_20210601.tif"]);
        new Image([0, 0, 1, 1]).Save(_folder["in/cloudmask_20210601.tif"]);
        Assert.Contains("'cloudmask=0'", Cube.Refusal(_folder["in"]));
        AssertScreened(_folder["in"], new() { QualityRules = [QualityRule.Parse("cloudmask=0")] });
    }

    [Fact]
    public void A_layer_that_was_applied_already_or_is_no_mask_raises_no_question()
    {
        AssertScreened(
            new Row().With<float>("v", [1, 2, float.NaN, float.NaN]).With<short>("cloud_mask", [1, 1, 0, 0]).Save(_folder["a.nc"]));
        Assert.Equal(4, Cube.Load(Beside("cloud_top_height", [0, 0, 900, 2000]) + "#v").SeaPixels);
    }

    [Theory]
    [InlineData("f.Valid", 1, 5, 0, 2)]
    [InlineData("f.Valid && !f.Cloud", 1, 5, 3, 0)]
    [InlineData("not (f.Cloud or f.Glint) and v > 0", 0, 1, 2, 4)]
    [InlineData("(f.Valid || f.Glint) && v < 0.65", 1, 4, 1, 0)]
    [InlineData("!nan(v) and f != 2", 0, 1, 2, 2)]
    public void The_expression_for_valid_pixels_is_applied(string expression, params int[] flags) =>
        AssertScreened(WithExpression(expression, flags));

    [Fact]
    public void An_expression_that_cannot_be_applied_is_refused_unless_its_layers_are_gone()
    {
        Assert.Contains("valid_pixel_expression", Cube.Refusal(WithExpression("f.Valid or sqrt(v) > 1", [0, 0, 0, 0])));
        Assert.Equal(4, Cube.Load(WithExpression("gone.Valid", [0, 0, 0, 0])).SeaPixels);
    }

    [Fact]
    public void A_file_without_the_layer_of_the_others_is_refused_or_skipped()
    {
        new Cube([0]).With("sea_surface_temperature").With("quality_level", (_, _, _) => 5).Save(_folder["in/a.nc"]);
        new Cube([1]).With("sea_surface_temperature").Save(_folder["in/b.nc"]);

        Assert.Matches("b.nc: it lacks the quality layer.*MinQuality 0", Cube.Refusal(_folder["in"]));
        Assert.Single(Cube.Describe(_folder["in"], new() { OnSkipped = _ => { } }).Scenes);
        Assert.Equal(2, Cube.Describe(_folder["in"], new() { MinQuality = 0 }).Scenes.Count);
    }

    private static void AssertScreened(string input, ReadOptions options = null) =>
        Assert.Equal([true, true, false, false], Cube.Load(input, options).Scenes[0].Select(float.IsFinite));

    private string Beside(string name, short[] flags, Attributes attributes = null) =>
        new Row().With("v", Values).With(name, flags, attributes).Save(_folder["a.nc"]);

    private string WithExpression(string expression, int[] flags) => new Row()
        .With("v", Values, None.With("valid_pixel_expression", expression))
        .With("f", flags, None.With("flag_masks", 1, 2, 4).With("flag_meanings", "Valid Cloud Glint")).Save(_folder["a.nc"]);
}
