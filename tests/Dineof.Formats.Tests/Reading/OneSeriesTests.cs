using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Tests.GeoTiff;

namespace Dineof.Formats.Tests.Reading;

/// <summary>Other bands, depths, tiles and places are never joined or relabelled.</summary>
public sealed class OneSeriesTests : IDisposable
{
    private static readonly Attributes None = Attributes.Empty;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("MOD11A1.061_LST_Day_1km_doy2021152.tif", "LST_Night_1km")]
    [InlineData("T32TNT_20210601_B04.tif", "B08")]
    [InlineData("AQUA_MODIS.20230401_SST.tif", "chlor_a")]
    public void An_image_is_not_given_the_name_of_another_layer(string file, string variable)
    {
        var path = new Image([1, 2]).Save(_folder[file]);
        Assert.Contains("holds another layer", Cube.Refusal(path, new() { Variable = variable }));
        Assert.Equal("mine", Cube.Describe(path, new() { Variable = "mine" }).Variable);
    }

    [Theory]
    [InlineData("20210601_B03.tif", "20210606_B04.tif")]
    [InlineData("sst_20210601.tif", "chl_20210602.tif")]
    [InlineData("B03/20210601.tif", "B04/20210601.tif")]
    [InlineData("ndvi/20210601.tif", "cloudmask/20210601.tif")]
    public void Other_layers_are_refused_whatever_their_dates_and_even_if_asked_to_merge(string one, string other)
    {
        new Image([1, 2]).Save(_folder[$"in/{one}"]);
        new Image([1, 2]).Save(_folder[$"in/{other}"]);
        Assert.Contains("layer", Cube.Refusal(_folder["in"], new() { MergeDuplicates = true }));
    }

    [Fact]
    public void The_thermal_bands_of_older_and_newer_Landsats_are_one_layer()
    {
        new Image([32000]).Save(_folder["in/LE07_L2SP_195027_20210609_20210705_02_T1_ST_B6.TIF"]);
        new Image([32000]).Save(_folder["in/LC08_L2SP_195027_20210601_20210608_02_T1_ST_B10.TIF"]);
        Assert.Equal(2, Cube.Load(_folder["in"]).Count);
    }

    [Theory]
    [InlineData(true, "sst", "chl", "wind")]
    [InlineData(true, "B02", "B03", "ndvi")]
    [InlineData(false, "Jan", "Feb", "Mar")]
    [InlineData(false, "sst_1", "sst_2", "sst_3")]
    [InlineData(false, "b1", "b2", "b3")]
    public void Undated_bands_are_scenes_unless_they_are_named_as_variables(bool isRefused, params string[] names)
    {
        var path = new Image([1], [2], [3]) { Names = names }.Save(_folder["stack.tif"]);
        Assert.Equal(isRefused, Record.Exception(() => Cube.Load(path)) is InvalidInputException);
        Assert.Equal(3, Cube.Load(path, new() { AsDeclared = true }).Count);
    }

    [Theory]
    [InlineData("red", "green", "nir")]
    [InlineData("B02", "B03", "B04")]
    public void Bands_that_are_named_as_a_spectrum_are_the_levels_of_one_scene(params string[] names)
    {
        var path = new Image([1], [2], [3]) { Names = names }.Save(_folder["stack.tif"]);
        Assert.Single(Cube.Describe(path).Scenes);
        Assert.Equal(names, Cube.Describe(path).Levels.Names);
        Assert.Equal(3, Cube.Load(path, new() { AsDeclared = true }).Count);
    }

    [Fact]
    public void The_bands_of_daily_files_are_levels()
    {
        foreach (var day in new[] { 1, 2 })
        {
            var document = new NetCdfDocument();
            DocumentDimension[] shape = [document.AddDimension("band", 3), document.AddDimension("y", 1), document.AddDimension("x", 1)];
            document.Add<float>("band_data", shape, None, [day, 10 + day, 20 + day]);
            document.Save(_folder[$"scene_2021060{day}.nc"]);
        }

        Assert.Equal((2, 3), (Cube.Describe(_folder.Root).Scenes.Count, Cube.Describe(_folder.Root).LevelCount));
        Assert.Equal([[11], [12]], Cube.Load(_folder.Root, new() { Level = 2 }).Scenes);
    }

    [Fact]
    public void Tiles_are_placed_by_their_structure_text_and_refused_with_the_way_to_join_them()
    {
        foreach (var tile in new[] { 0, 1 })
        {
            var text = $"GridName=\"Grid\"\nXDim=2\nYDim=1\nUpperLeftPointMtrs=({1000 * tile}.0,500.0)\n"
                + $"LowerRightMtrs=({1000 * (tile + 1)}.0,0.0)\nProjection=HE5_GCTP_SNSOID\nProjParams=(6371007.181000,0,0)\n";
            File.WriteAllBytes(_folder[$"VNP21A2.A2021152.h{18 + tile}v04.nc"], WithStructure(text));
        }

        Assert.Equal([1250, 1750], Cube.Describe(_folder["VNP21A2.A2021152.h19v04.nc"]).Grid.X.Values);
        Assert.Matches("tile h19v04, not h18v04.*InputOptions.Grid", Cube.Refusal(_folder.Root, new() { MergeDuplicates = true }));
    }

    [Fact]
    public void Adjacent_images_are_refused_with_the_way_to_join_them()
    {
        new Image([1, 2]).Save(_folder["sst_20210601-0000000000-0000000000.tif"]);
        new Image([1, 2]) { Corner = (60, 0) }.Save(_folder["sst_20210601-0000000000-0000000002.tif"]);
        Assert.Contains("InputOptions.Grid", Cube.Refusal(_folder.Root));
    }

    [Fact]
    public void Rows_that_an_outer_join_has_doubled_are_refused() => Assert.Contains(
        "'lat' comes in pairs",
        Cube.Refusal(new Cube([0], [10, 10.000002, 11, 11.000002, 12, 12.000002]).With("v").Save(_folder["a.nc"])));

    [Fact]
    public void Scenes_are_dated_by_their_folders_unless_they_share_one()
    {
        new Image([2]).Save(_folder["in/S2A_32TNT_20210606_0_L2A/B08.tif"]);
        new Image([1]).Save(_folder["in/S2B_32TNT_20210601_0_L2A/B08.tif"]);
        Assert.Equal([1, 6], Cube.Describe(_folder["in"]).Scenes.Select(scene => scene.Time.Value.Day));

        new Image([1]).Save(_folder["download_20240101/1.tif"]);
        new Image([2]).Save(_folder["download_20240101/2.tif"]);
        Assert.All(Cube.Describe(_folder["download_20240101"]).Scenes, scene => Assert.Null(scene.Time));
    }

    /// <summary>The writer has no text variables, so bytes are written and then retyped as characters.</summary>
    private byte[] WithStructure(string text)
    {
        var document = new NetCdfDocument();
        document.Add<float>("LST_Day_1KM", [document.AddDimension("rows", 1), document.AddDimension("columns", 2)], None, [290, 291]);
        document.Add<sbyte>("StructMetadata_0", [document.AddDimension("n", text.Length)], None, [.. text.Select(letter => (sbyte)letter)]);
        var path = Path.Combine(Directory.CreateDirectory(_folder[".scratch"]).FullName, $"{text.GetHashCode()}.nc");
        document.Save(path, OutputFormat.NetCdf3);
        var bytes = File.ReadAllBytes(path);
        var name = bytes.AsSpan().IndexOf("StructMetadata_0"u8);
        bytes[name + 14] = (byte)'.';

        // After the name come the rank, one dimension, an empty list of attributes, and the type.
        bytes[name + 16 + 4 + 4 + 8 + 3] = 2;
        return bytes;
    }
}
