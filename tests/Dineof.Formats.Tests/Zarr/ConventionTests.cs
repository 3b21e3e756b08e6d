using System.Text.Json.Nodes;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Projections;
using Dineof.Formats.Reading;
using Dineof.Formats.Zarr;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Zarr;

/// <summary>What a store's writer meant, where the format leaves that open.</summary>
public sealed class ConventionTests : IDisposable
{
    private const int Pixels = 100;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(3, "sst", "int16", """{"_FillValue": -32768, "add_offset": 273.15}""", 1, float.NaN)]
    [InlineData(3, "sst", "float32", """{"_FillValue": "AAAAAAAA+H8="}""", 0, float.NaN)]
    [InlineData(3, "sst", "int16", "{}", 0, float.NaN)]
    [InlineData(3, "sst", "uint8", "{}", 0, float.NaN)]
    [InlineData(2, "sst", "int16", """{"missing_value": -1}""", 0, float.NaN)]
    [InlineData(3, "runoff", "int16", """{"_FillValue": -1}""", 30, 0)]
    [InlineData(3, "runoff", "uint8", "{}", 30, 0)]
    [InlineData(2, "precipitation", "float32", "{}", 0, 0)]
    [InlineData(2, "qual_sst", "uint8", "{}", 0, 0)]
    [InlineData(3, "land_mask", "int16", """{"_FillValue": -1}""", 0, 0)]
    public void A_missing_chunk_is_a_gap_unless_it_may_have_been_all_zeros(
        int version, string name, string type, string attributes, int zeros, float expected)
    {
        var folder = Directory.CreateDirectory(_folder[$"{name}.zarr"]).FullName;
        var (number, code) = type switch
        {
            "int16" => (NumberType.Int16, "<i2"),
            "uint8" => (NumberType.UInt8, "|u1"),
            _ => (NumberType.Float32, "<f4"),
        };
        var common = $$"""{"zarr_format": {{version}}, "shape": [2, 10, 10], "fill_value": 0, """;
        File.WriteAllText(Path.Combine(folder, ".zattrs"), attributes);
        File.WriteAllText(Path.Combine(folder, version == 2 ? ".zarray" : "zarr.json"), common + (version == 2
            ? $$""" "chunks": [1, 10, 10], "dtype": "{{code}}"}"""
            : $$$"""
                "node_type": "array", "data_type": "{{{type}}}", "attributes": {{{attributes}}}, "chunk_key_encoding": "v2",
                "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [1, 10, 10]}}, "codecs": ["bytes"]}
                """));
        File.WriteAllBytes(
            Path.Combine(folder, "0.0.0"), [.. Enumerable.Range(0, Pixels).SelectMany(i => FillValues.Bytes(i < zeros ? 0 : 7, number))]);

        using var file = NetCdfFile.Open(folder);

        var values = file.Require(name).ReadFloats();
        Assert.DoesNotContain(float.NaN, values[..Pixels]);
        Assert.Equal(Enumerable.Repeat(expected, Pixels), values[Pixels..]);
    }

    [Fact]
    public void Times_may_be_strings_of_any_length()
    {
        RunPython(["numpy", "xarray", "zarr"], """
            times = numpy.array(["2024-05-02T06:00:00Z", "2024-05-01", "2024-05-03 12:00"], object)
            data = xarray.Dataset({"sst": (("time", "y", "x"), numpy.ones((3, 4, 5)))}, {"time": times})
            data.to_zarr(sys.argv[1], encoding={"time": {"chunks": 2}})
            """, _folder["times.zarr"]);

        using var source = SceneSources.Open([_folder["times.zarr"]], new());

        Assert.Equal(["01 00", "02 06", "03 12"], source.Description.Scenes.Select(scene => $"{scene.Time:dd HH}"));
    }

    [Theory]
    [InlineData("EPSG:4326")]
    [InlineData("EPSG:32631")]
    [InlineData("EPSG:3413")]
    [InlineData("+proj=tmerc +lon_0=2 +lat_0=40 +k=0.99 +y_0=-500 +ellps=GRS80")]
    [InlineData("+proj=sinu +R=6371007.181")]
    [InlineData("+proj=laea +lat_0=50 +lon_0=10 +x_0=1000 +datum=WGS84")]
    public void A_store_of_GDAL_lies_where_GDAL_puts_it(string system)
    {
        RunPython(["osgeo.gdal", "osgeo.osr"], """
            system, degrees = osgeo.osr.SpatialReference(), osgeo.osr.SpatialReference()
            for each, name in ((system, sys.argv[2]), (degrees, "EPSG:4326")):
                each.SetFromUserInput(name)
                each.SetAxisMappingStrategy(osgeo.osr.OAMS_TRADITIONAL_GIS_ORDER)
            x, y, _ = osgeo.osr.CoordinateTransformation(degrees, system).TransformPoint(4, 49)
            file = osgeo.gdal.GetDriverByName("MEM").Create("", 5, 4)
            file.SetGeoTransform((x - 0.5, 1, 0, y + 0.5, 0, -1))
            file.SetSpatialRef(system)
            osgeo.gdal.Translate(sys.argv[1], file, format="Zarr")
            """, _folder["sst.zarr"], system);

        using var source = SceneSources.Open([_folder["sst.zarr"]], new());

        var (latitude, longitude) = GridNavigation.Of(source.Description.Grid, "").At(0, 0);
        Assert.Equal((49, 4), (Math.Round(latitude, 5), Math.Round(longitude, 5)));
        Assert.Equal(system == "EPSG:4326", source.Description.Grid.IsGeographic);
    }

    [Fact]
    public void Libnetcdf_opens_a_written_store()
    {
        // It takes no blank in an address, and the usual folder's name has one.
        var ncdump = Needs.Tool("ncdump");
        var folder = Product(Series(Geographic(3, 4), 2)).Write(OutputFormat.Zarr, Directory.CreateTempSubdirectory("dineof").FullName);

        var run = Programs.Run(ncdump, "-h", $"file://{folder}/filled.zarr#mode=zarr,file");

        Directory.Delete(folder, recursive: true);
        Assert.Contains("float sst(time, lat, lon)", run.Output + run.Error);
    }

    [Fact]
    public void Metadata_is_written_in_ASCII_with_no_other_escapes()
    {
        ZarrJson.Write(_folder.Root, ".zattrs", new JsonArray("<é+'\">"));

        Assert.Equal("[\n  \"<\\u00e9+'\\\">\"\n]", File.ReadAllText(_folder[".zattrs"]));
    }
}
