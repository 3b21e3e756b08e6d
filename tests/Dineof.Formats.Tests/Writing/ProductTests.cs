using Dineof.Filling;
using Dineof.Formats.Catalogue;
using Dineof.Formats.GeoTiff;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Scenes;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Writing;

public sealed class ProductTests : IDisposable
{
    private static readonly SeriesDescription Sst = Series(Geographic(3, 4), 2);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Variables_share_a_grid_where_it_is_the_same_and_get_their_own_where_it_is_not()
    {
        var shifted = Geographic(3, 4) with { X = Axis("lon", 4, 0, 1, "degrees_east") };
        var product = Product(Sst) with { Variables = [Variable(Sst), Variable(Sst), Variable(Series(shifted, 2, "chl"))] };

        using var file = NetCdfFile.Open(Path.Combine(product.Write(OutputFormat.NetCdf, _folder.Root), "filled.nc"));

        Assert.Equal(["time", "lat", "lon"], file.Require("sst_2_flags").Dimensions.Select(along => along.Name));
        Assert.Equal(["time", "lat_2", "lon_2"], file.Require("chl_error").Dimensions.Select(along => along.Name));
        Assert.Equal([0, 1, 2, 3], file.Require("lon_2").ReadDoubles());
        Assert.Equal("sst_2_error sst_2_outlier_score sst_2_flags", file.Require("sst_2").Attributes.Text("ancillary_variables"));
    }

    [Fact]
    public void Each_layer_of_each_variable_has_its_own_folder_of_GeoTIFFs()
    {
        var second = Variable(Series(Geographic(2, 2), 2, "../chl"));
        var product = Product(Sst) with { Variables = [Variable(Sst), second], Layers = [FillLayer.OiError] };

        product.Write(OutputFormat.GeoTiff, _folder.Root);

        string[] expected = ["filled", "filled____chl", "flags", "flags____chl", "oi_error", "oi_error____chl"];
        Assert.Equal(expected, Directory.GetFileSystemEntries(_folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Equal(12, Directory.GetFiles(_folder.Root, "*.tif", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void A_variable_keeps_its_name_where_a_layer_of_another_would_take_it()
    {
        var further = Variable(Series(Geographic(3, 4), 2, "sst_analysis"));
        var product = Product(Sst) with { Variables = [Variable(Sst), further], Layers = [FillLayer.Analysis] };

        Assert.Equal(
            ["sst", "sst_analysis_2", "sst_flags", "sst_analysis", "sst_analysis_analysis", "sst_analysis_flags"],
            NetCdfProduct.Describe(product).Variables.Where(variable => variable.Dimensions.Count == 3).Select(variable => variable.Name));
    }

    [Fact]
    public void No_two_layers_share_a_folder()
    {
        var product = Product(Sst) with
        {
            Variables = [Variable(Sst), Variable(Series(Geographic(2, 2), 2, "error"))],
            Layers = [FillLayer.Analysis, FillLayer.AnalysisError],
        };

        product.Write(OutputFormat.GeoTiff, _folder.Root);

        Assert.Equal(8, Directory.GetDirectories(_folder.Root).Length);
    }

    [Theory]
    [InlineData("NetCdf", "filled.nc", "netcdf4")]
    [InlineData("NetCdf3", "filled.nc", "netcdf4")]
    [InlineData("Zarr", "filled.zarr", "zarr")]
    public void The_analysis_names_its_companions_and_xarray_leaves_the_times_as_numbers(string format, string name, string engine)
    {
        (Product(Sst) with { Layers = Enum.GetValues<FillLayer>() }).Write(Enum.Parse<OutputFormat>(format), _folder.Root);

        var found = RunPython(["netCDF4", "xarray", "zarr"], """
            file = xarray.open_dataset(sys.argv[1], engine=sys.argv[2], decode_timedelta=True)
            print(file.sst_analysis.ancillary_variables, file.sst_analysis_error.standard_name)
            print(file.sst_time_to_observation.dtype, file.sst_time_to_observation.values[0, 0, 0], file.sst_analysis.values[0, 0, 0])
            """, _folder[name], engine);

        Assert.Equal(
            """
            sst_analysis_error sst_time_to_observation sst_flags sea_surface_temperature standard_error
            float32 720.0 520.0
            """,
            found);
    }

    [Fact]
    public void Errors_of_a_logarithm_say_so_and_claim_neither_the_units_nor_the_standard_name()
    {
        var product = Product(Series(Geographic(3, 4), 2, "chl", "mg m-3"), Transform.Log) with { Layers = Enum.GetValues<FillLayer>() };
        var variables = NetCdfProduct.Describe(product).Variables.ToDictionary(variable => variable.Name, variable => variable.Attributes);

        Assert.All([variables["chl_error"], variables["chl_analysis_error"], variables["chl_oi_error"]], error =>
        {
            Assert.Equal(("1", null), (error.Text("units"), error.Text("standard_name")));
            Assert.Contains("log10 units", error.Text("long_name"));
        });
        Assert.Equal(("mg m-3", "mg m-3"), (variables["chl"].Text("units"), variables["chl_oi_analysis"].Text("units")));
    }

    [Fact]
    public void Attributes_are_kept_unless_the_output_makes_them_false()
    {
        var series = Sst with
        {
            GlobalAttributes = Sst.GlobalAttributes.With("uuid", "theirs").With("geospatial_lat_max", 90f).With("license", "theirs"),
            Attributes = Sst.Attributes.With("coordinates", "depth").With("comment", "night only"),
        };

        var document =
            NetCdfProduct.Describe((Product(series) with { ProducerAttributes = Attributes.Empty.With("license", "ours") }).Scene(1));

        var (global, sst) = (document.Attributes, document.Variables.Single(variable => variable.Name == "sst").Attributes);
        Assert.Equal((null, 31.25, "ours"), (global.Text("uuid"), global.Number("geospatial_lat_max"), global.Text("license")));
        Assert.Equal(
            ("2023-04-02T12:00:00Z", """{"method":"classic"}"""), (global.Text("time_coverage_start"), global.Text("dineof_settings")));
        Assert.Equal((null, "night only"), (sst.Text("coordinates"), sst.Text("comment")));
    }

    [Fact]
    public void One_scene_is_written_with_its_own_values_and_time()
    {
        NetCdfProduct.Describe(Product(Sst).Scene(1)).Save(_folder["day.nc"]);

        using var file = NetCdfFile.Open(_folder["day.nc"]);
        Assert.Equal([36], file.Require("time").ReadDoubles());
        Assert.Equal(21, file.Require("sst").ReadFloats()[0]);
    }

    [Theory]
    [InlineData("NetCdf")]
    [InlineData("NetCdf3")]
    [InlineData("GeoTiff")]
    public void The_thread_count_does_not_change_a_byte(string format)
    {
        var product = Product(Series(Geographic(90, 1500), 3));

        Assert.Equal(Bytes(1), Bytes(3));

        string[] Bytes(int threads) =>
        [
            .. Directory.GetFiles(
                product.Write(Enum.Parse<OutputFormat>(format), _folder[$"{threads}"], threads), "*", SearchOption.AllDirectories)
                .Order().Select(file => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)))),
        ];
    }

    [Theory]
    [InlineData("NetCdf")]
    [InlineData("NetCdf3")]
    [InlineData("GeoTiff")]
    [InlineData("Ghrsst")]
    public void A_cancelled_write_says_so(string format) => Assert.ThrowsAny<OperationCanceledException>(
        () => ProductWriters.For(Enum.Parse<OutputFormat>(format)).Write(Product(Sst), _folder.Root, null, new(canceled: true)));

    [Fact]
    public void Variables_past_four_gibibytes_go_into_records_and_then_into_cdf5()
    {
        var (records, last) = Layout(3000, 1000, 1000);
        Assert.Equal(("time", false), (records.Unlimited.Name, records.IsCdf5));
        Assert.Equal(12_000_000_000 - 4, records.Position(last, last.Bytes - 4));
        Assert.True(Layout(2, 40_000, 40_000).Layout.IsCdf5);
        Assert.Null(Layout(1000, 1000, 1000).Layout.Unlimited);

        static (NetCdf3Layout Layout, DocumentVariable Variable) Layout(int scenes, int rows, int columns)
        {
            DocumentDimension[] dimensions = [new("time", scenes), new("y", rows), new("x", columns)];
            var variable = DocumentVariable.Create<float>("v", dimensions, Attributes.Empty, (_, _, into) => into.Clear());
            return (new([variable], NetCdf3Layout.SizeLimit), variable);
        }
    }

    [Theory]
    [InlineData("in/a.TIF", "in/b.tiff.gz", 1, 24, "a.TIF b.tiff")]
    [InlineData("2023.1.nc", "2023.2.nc", 1, 24, "2023.1.tif 2023.2.tif")]
    [InlineData("1/day.tif", "2/DAY.tif", 1, 24, "sst_20230401.tif sst_20230402.tif")]
    [InlineData("2022.nc", "2023.nc", 365, 24, "sst_20230401.tif sst_20230402.tif")]
    [InlineData("stack.tif", "stack.tif", 2, 6, "sst_20230401T000000.tif sst_20230401T060000.tif")]
    [InlineData("stack.tif", "stack.tif", 2, null, "sst_0001.tif sst_0002.tif")]
    public void GeoTIFFs_are_named_after_their_input_or_else_their_date(
        string first, string second, int inFile, int? hoursApart, string names)
    {
        var start = hoursApart is null ? null : Sst.Scenes[0].Time?.Date;
        SceneInfo[] scenes =
        [
            new(first, start, 0, 0) { ScenesInFile = inFile },
            new(second, start?.AddHours(hoursApart.Value), 1, 1) { ScenesInFile = inFile },
        ];

        Assert.Equal(names, string.Join(' ', SceneFileNames.Of(Sst with { Scenes = scenes })));
    }
}
