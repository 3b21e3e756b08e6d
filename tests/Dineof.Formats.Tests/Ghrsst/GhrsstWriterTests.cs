using Dineof.Filling;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Ghrsst;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Tests.Writing;
using Dineof.Scenes;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Ghrsst;

public sealed class GhrsstWriterTests : IDisposable
{
    private static readonly SeriesDescription Sst = Series(Geographic(3, 4), 2);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_scene_is_an_L4_file_in_kelvin_with_the_producers_name_and_attributes()
    {
        var producer =
            Given("rdac=DMI", "sst_type=sstfnd", "product=GAPFREE", "region=MED", "institution=Our institute", "file_quality_level=3");
        (Product(Sst) with { ProducerAttributes = producer }).Write(OutputFormat.Ghrsst, _folder.Root);

        var path = _folder["20230402120000-DMI-L4_GHRSST-SSTfnd-GAPFREE-MED-v02.1-fv01.0.nc"];
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
        var found = RunPython(["netCDF4", "xarray"], """
            with netCDF4.Dataset(sys.argv[1]) as file:
                sst, error, ice = file["analysed_sst"], file["analysis_error"], file["sea_ice_fraction"]
                print(sst.dtype, sst.units, sst._FillValue, sst.standard_name, f"{sst[0, 2, 0]:.3f} {error[0, 2, 0]:.3f}", sst[0, 0, 1])
                print(ice.dtype, ice._FillValue, ice[:].count(), *file["mask"][0, 0], file["time"].dtype, file["time"].units)
                print(file.institution, file.id, file.file_quality_level.dtype, file.geospatial_lat_resolution, file.geospatial_lon_min)
            print(xarray.open_dataset(sys.argv[1]).time.values[0])
            """, path);

        Assert.Equal(
            """
            int16 K -32768 sea_surface_foundation_temperature 294.400 121.250 --
            int8 -128 0 1 2 1 1 int32 seconds since 1981-01-01 00:00:00
            Our institute GAPFREE-DMI-L4-MED-v1.0 int32 0.5 -79.75
            2023-04-02T12:00:00.000000000
            """,
            found);
    }

    [Theory]
    [InlineData("degree_C", 0, 293.15, 120)]
    [InlineData("kelvin", 270, 290, 120)]
    [InlineData("celsius", 270, 290, 120)]
    [InlineData("degF", 48, 293.15, 66.67)]
    [InlineData(null, 0, 293.15, 120)]
    public void Any_scale_reads_back_in_kelvin(string? units, float shift, double kelvin, double error)
    {
        var variable = Variable(Series(Geographic(3, 4), 1, units: units));
        (Product(Sst) with { Variables = [variable with { Field = new Shifted(variable.Field, shift) }] })
            .Write(OutputFormat.Ghrsst, _folder.Root);

        using var source = SceneSources.Open([_folder.Root], new());
        var first = new float[1];
        source.Read(0, new(0, 0, 1, 1), first);
        Assert.Equal(("analysed_sst", Sst.Scenes[0].Time), (source.Description.Variable, source.Description.Scenes[0].Time));
        Assert.Equal(kelvin, first[0], 0.001);
        using var file = NetCdfFile.Open(source.Description.Scenes[0].Path);
        Assert.Equal(error, file.Require("analysis_error").ReadFloats()[0], 0.001);
    }

    [Fact]
    public void The_analysis_and_its_error_are_what_an_L4_file_holds_where_there_is_one()
    {
        var variable = Variable(Series(Geographic(3, 4), 1));
        FillLayer[] layers = [FillLayer.Error, FillLayer.Analysis, FillLayer.AnalysisError, FillLayer.TimeToObservation];
        (Product(Sst) with { Variables = [variable with { Field = new Analysed() }], Layers = layers })
            .Write(OutputFormat.Ghrsst, _folder.Root);

        using var file = NetCdfFile.Open(Directory.GetFiles(_folder.Root).Single());
        Assert.Equal(293.15, file.Require("analysed_sst").ReadFloats()[0], 0.001);
        Assert.Equal(0.25, file.Require("analysis_error").ReadFloats()[0], 0.001);
        Assert.Equal(1.5, file.Require("time_to_observation").ReadFloats()[0], 0.001);
    }

    [Fact]
    public void A_globe_is_turned_to_begin_at_the_date_line_with_its_values()
    {
        var grid = Geographic(3, 4) with { X = Axis("lon", 4, 45, 90, "degrees_east") };
        var product = Product(Series(grid, 1)) with { Layers = [FillLayer.OiAnalysis] };

        using var file = NetCdfFile.Open(Directory.GetFiles(product.Write(OutputFormat.Ghrsst, _folder.Root)).Single());

        Assert.Equal([-135, -45, 45, 135], file.Require("lon").ReadDoubles());
        Assert.Equal([1, 1, 1, 2], file.Require("mask").ReadDoubles()[..4]);
        Assert.Equal([false, false, false, true], file.Require("oi_analysis").ReadDoubles()[..4].Select(double.IsNaN));
        Assert.Equal((-135, 135), (file.Attributes.Number("geospatial_lon_min"), file.Attributes.Number("geospatial_lon_max")));
    }

    [Fact]
    public void A_region_across_the_date_line_goes_on_past_180()
    {
        var grid = new GhrsstGrid(Series(Geographic(3, 4) with { X = Axis("lon", 4, 177, 2, "degrees_east") }, 1));

        Assert.Equal([177, 179, 181, 183], grid.Longitudes);
        Assert.Equal((177, -177), (grid.Attributes.Number("geospatial_lon_min"), grid.Attributes.Number("geospatial_lon_max")));
    }

    [Fact]
    public void What_is_not_a_dated_geographic_temperature_is_refused_before_the_fit()
    {
        Assert.Contains("mg m-3", Refusal(Series(Geographic(3, 4), 2, "chl", "mg m-3"), Transform.Log));
        Assert.Contains("sst_type", Refusal(Sst with { Variable = "band", Attributes = Attributes.Empty }));
        Assert.Contains("logarithm", Refusal(Sst, Transform.Log));
        Assert.Contains("latitude", Refusal(Sst with { Grid = Sst.Grid with { IsGeographic = false } }));
        Assert.Contains("date", Refusal(Sst with { Scenes = [new("a.tif", null, 0, 0)] }));
        Assert.Contains(
            "one name", Refusal(Sst with { Scenes = [Sst.Scenes[0], Sst.Scenes[0] with { Time = Sst.Scenes[0].Time?.AddSeconds(0.1) }] }));
        Assert.All(["rdac=../x", "region=A-B", "file_version=1", "sst_type=warm", "file_quality_level=9"], wrong =>
            Assert.Contains(wrong.Split('=')[0], Refusal(Sst, default, wrong)));

        static string Refusal(SeriesDescription series, Transform transform = default, params string[] given) =>
            Assert.Throws<InvalidInputException>(() => ProductWriters.For(OutputFormat.Ghrsst).Check([series], [transform], Given(given)))
                .Message;
    }

    [Fact]
    public void Values_that_no_sea_has_are_refused_and_missing_attributes_are_listed()
    {
        var variable = Variable(Sst);
        var counts = Product(Sst) with { Variables = [variable with { Field = new Shifted(variable.Field, 2000) }] };

        Assert.Contains(
            "not a sea temperature", Assert.Throws<InvalidInputException>(() => counts.Write(OutputFormat.Ghrsst, _folder.Root)).Message);
        var warning = Assert.Single(ProductWriters.For(OutputFormat.Ghrsst).Check([Sst], [default], Given("license=CC0")));
        Assert.Contains("rdac, institution, acknowledgment", warning.ToString());
    }

    private static Attributes Given(params string[] pairs) =>
        pairs.Select(pair => pair.Split('=')).Aggregate(Attributes.Empty, (attributes, pair) => attributes.With(pair[0], pair[1]));

    /// <summary>Every observation is wild.</summary>
    private sealed record Analysed(int Rows = 3, int Columns = 4, int Count = 1) : IFilledField
    {
        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) => into.Fill(layer switch
        {
            FillLayer.Analysis => 20,
            FillLayer.AnalysisError => 0.25f,
            FillLayer.TimeToObservation => 1.5f,
            _ => 31234,
        });

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => into.Fill(PixelStatus.Outlier);
    }

    private sealed class Shifted(IFilledField inner, float shift) : IFilledField
    {
        public int Rows => inner.Rows;

        public int Columns => inner.Columns;

        public int Count => inner.Count;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
        {
            inner.Read(layer, scene, firstRow, into);
            System.Numerics.Tensors.TensorPrimitives.Add(into, layer == FillLayer.Value ? shift : 0, into);
        }

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => inner.ReadStatus(scene, firstRow, into);
    }
}
