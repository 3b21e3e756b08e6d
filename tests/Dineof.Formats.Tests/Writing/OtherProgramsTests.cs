using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Writing;

/// <summary>What users open the outputs with must find the values at the right coordinates.</summary>
public sealed class OtherProgramsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false, "netCDF-4")]
    [InlineData(true, "64-bit offset")]
    public void Ncdump_shows_plain_text_attributes_and_the_inputs_names(bool classic, string kind)
    {
        var path = NetCdf(classic ? OutputFormat.NetCdf3 : OutputFormat.NetCdf, 3, 4);
        var dump = Programs.Run(Needs.Tool("ncdump"), "-v", "lat,time", path);

        Assert.Equal((0, ""), (dump.ExitCode, dump.Error));
        Assert.Equal(kind, Programs.Run(Needs.Tool("ncdump"), "-k", path).Output.Trim());
        Assert.DoesNotContain("string ", dump.Output);
        string[] expected =
        [
            "float sst(time, lat, lon)", "byte sst_flags(time, lat, lon)", "sst_flags:flag_masks = 1b, 2b, 4b, 8b",
            "sst:ancillary_variables = \"sst_error sst_outlier_score sst_flags\"", "lat = 30.25, 30.75, 31.25", "time = 12, 36",
            "sst_error:standard_name = \"sea_surface_temperature standard_error\"", ":source_institution = \"Université de test\"",
            "2024-05-06T07:08:09Z dineof fill (version 1.2.3)", "made up", ":dineof_inputs = \"scènes/<a&b>.nc\"",
        ];
        Assert.All(expected, line => Assert.Contains(line, dump.Output));
    }

    [Fact]
    public void Xarray_selects_by_date_and_place_and_libnetcdf_can_edit_the_file()
    {
        // Large enough for several chunks a scene, the last of them part full.
        string[] paths = [NetCdf(OutputFormat.NetCdf, 101, 2700), NetCdf(OutputFormat.NetCdf3, 101, 2700)];
        RunPython(["numpy", "netCDF4", "xarray"], """
            t, r, c = numpy.ogrid[:2, :101, :2700]
            expected = 20 + t + r / 8 + c / 128
            expected[:, 0, 1] = numpy.nan
            for path in sys.argv[1:]:
                with netCDF4.Dataset(path, "a") as file:
                    file.note = file["sst"].note = "added later"
                    for number in range(4):
                        file.createVariable(f"more{number}", "f4", ("lat",))[:] = 1
                with xarray.open_dataset(path) as file:
                    assert file.note == "added later" and file.more3.sum() == 101
                    assert file.sst.sel(time="2023-04-02T12:00", lat=31.25, lon=-78.25) == 21 + 2 / 8 + 3 / 128
                    numpy.testing.assert_array_equal(file.sst, expected)
                    numpy.testing.assert_array_equal(file.sst_error, expected + 100)
                    assert file.sst_flags[0, 0, 1] == 8 and file.sst_flags[1, 100, 3] == 3
            """, paths);
    }

    [Fact]
    public void Gdal_finds_the_same_value_at_the_same_place_in_every_format()
    {
        var tiffs = Product(Series(Geographic(101, 700), 2)).Write(OutputFormat.GeoTiff, _folder["tiff"]);
        string[] paths =
        [
            Path.Combine(tiffs, "filled", "sst_20230401T120000.tif"),
            $"NETCDF:\"{NetCdf(OutputFormat.NetCdf, 101, 700)}\":sst",
            $"NETCDF:\"{NetCdf(OutputFormat.NetCdf3, 101, 700)}\":sst",
        ];
        RunPython(["numpy", "osgeo.gdal"], """
            r, c = numpy.ogrid[:101, :700]
            expected = 20 + r / 8 + c / 128
            expected[0, 1] = numpy.nan
            for path in sys.argv[1:]:
                file = osgeo.gdal.Open(path)
                band = file.GetRasterBand(1)
                assert file.GetGeoTransform() == (-80, 0.5, 0, 80.5, 0, -0.5), file.GetGeoTransform()
                numpy.testing.assert_array_equal(band.ReadAsArray(), expected[::-1])
                assert numpy.isnan(band.GetNoDataValue()) and band.GetUnitType() == "degree_C"
            file = osgeo.gdal.Open(sys.argv[1])
            assert file.GetSpatialRef().GetAuthorityCode(None) == "4326"
            assert file.GetMetadataItem("dineof_inputs") == "scènes/<a&b>.nc", file.GetMetadata()
            assert file.GetMetadataItem("time_coverage_start") == "2023-04-01T12:00:00Z"
            flags = osgeo.gdal.Open(sys.argv[1].replace("filled", "flags")).ReadAsArray()
            assert flags.dtype == "u1" and flags[100, 1] == 8 and flags[0, 3] == 2
            """, paths);
    }

    [Fact]
    public void Libnetcdf_reads_the_layouts_for_large_variables()
    {
        var document = NetCdfProduct.Describe(Product(Series(Geographic(3, 5), 4)));
        NetCdf3Writer.Write(document, _folder["records.nc"], new(), sizeLimit: 100);
        NetCdf3Writer.Write(document, _folder["cdf5.nc"], new(), sizeLimit: 50);

        var found = RunPython(["netCDF4"], """
            for path in sys.argv[1:]:
                with netCDF4.Dataset(path) as file:
                    print(file.data_model, file.dimensions["time"].isunlimited(), *file["time"][:],
                          file["sst"][3, 2, 0], file["sst_flags"][3, 2, 4])
            """, _folder["records.nc"], _folder["cdf5.nc"]);

        Assert.Equal("NETCDF3_64BIT_OFFSET True 12.0 36.0 60.0 84.0 23.25 5\nNETCDF3_64BIT_DATA False 12.0 36.0 60.0 84.0 23.25 5", found);
    }

    [Fact]
    public void Libnetcdf_reads_bare_dimensions_scalars_long_text_and_thousands_of_chunks()
    {
        var document =
            new NetCdfDocument { Attributes = Attributes.Empty.With("history", new string('é', 40_000) + "end").With("empty", "") };
        var (many, one) = (document.AddDimension("many", 3000), document.AddDimension("one", 1));
        document.Add("scalar", [], Attributes.Empty.With("wide", ulong.MaxValue), [2.5]);
        document.Add("single", [one, one], Attributes.Empty.With("_FillValue", (short)-1), [(short)7]);
        document.Add("a b/c", [many, one, one], Attributes.Empty, [.. Enumerable.Range(0, 3000)]);
        document.Save(_folder["odd.nc"]);

        var found = RunPython(["netCDF4"], """
            with netCDF4.Dataset(sys.argv[1]) as file:
                print(*file.variables, file["scalar"][:], file["single"][0, 0], file["a_b_c"][:].sum(), file.history[-5:], repr(file.empty))
            """, _folder["odd.nc"]);

        Assert.Equal("scalar single a_b_c 2.5 7 4498500 ééend ''", found);
    }

    private string NetCdf(OutputFormat format, int rows, int columns) =>
        Path.Combine(Product(Series(Geographic(rows, columns), 2)).Write(format, _folder[$"{format}"]), "filled.nc");
}
