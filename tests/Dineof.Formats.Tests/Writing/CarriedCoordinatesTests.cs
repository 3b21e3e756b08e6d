using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Tests.Reading;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Writing;

/// <summary>Outputs say of time and depth what their inputs said, and xarray understands it.</summary>
public sealed class CarriedCoordinatesTests : IDisposable
{
    private const string MakeFile = """
        def make(path, times, units="days since 2024-01-01", depth=None, **attributes):
            file = netCDF4.Dataset(path, "w")
            axes = {"time": (times, {"units": units}), "z": ([depth], {"units": "m", "positive": "down"}),
                    "lat": ([1, 2], {"units": "degrees_north"}), "lon": ([3, 4], {"units": "degrees_east"})}
            if depth is None:
                del axes["z"]
            for name, (values, notes) in axes.items():
                file.createDimension(name, len(values))
                file.createVariable(name, "f8", (name,))[:] = values
                file[name].setncatts(notes)
            file.createVariable("sst", "f4", tuple(axes))[:] = 20
            file["sst"].setncatts({"units": "degree_C", "standard_name": "sea_water_temperature"})
            file.createDimension("nv", 2)
            file.setncatts(attributes)
            return file

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Times_decode_in_xarray_whatever_their_units()
    {
        (string Units, double Value, string Calendar, string Time)[] cases =
        [
            ("months since 2020-01-01", 13, null, "2021-02-01 00:00:00"),
            ("months since 2020-01-01", 13, "360_day", "2021-02-01 00:00:00"),
            ("years since 2000-07-01", 3, null, "2003-07-01 00:00:00"),
            ("weeks since 2020-01-01", 2, null, "2020-01-15 00:00:00"),
            ("common_years since 2001-01-01", 1, "365", "2002-01-01 00:00:00"),
            ("days since 0000-01-00", 738000, null, "2020-07-28 00:00:00"),
            ("hours since 1-1-1 00:00:0.0", 17_522_904, null, "2000-01-01 00:00:00"),
            ("days since 0001-01-01", 730_121, "standard", "2000-01-01 00:00:00"),
            ("Days after 2020/03/01", 1.5, null, "2020-03-02 12:00:00"),
            ("hr since 20200301T0600", 1, "UTC", "2020-03-01 07:00:00"),
            ("hours since 2020-03-01 00:00:00 -6:00", 1, null, "2020-03-01 07:00:00"),
            ("seconds since 1981-01-01T00:00:00Z", 86_400, "no_leap", "1981-01-02 00:00:00"),
            ("seconds since 1981-01-01 00:00:00 UTC", 86_400, "noleap", "1981-01-02 00:00:00"),
            ("nanoseconds since 2020-01-01", 3.6e12, null, "2020-01-01 01:00:00"),
            ("days since the launch", 5, null, "5.0"),
            ("days since 2020-01-01", 5, "martian", "5.0"),
        ];
        var outputs = cases.Select((one, index) =>
        {
            var input = new Cube([one.Value, 2 * one.Value], timeUnits: one.Units, calendar: one.Calendar).With("v");
            return Filled(input.Save(_folder[$"{index}.nc"]), $"out{index}");
        });

        var times = RunPython(["xarray"], """
            for path in sys.argv[1:]:
                print(xarray.open_dataset(path).indexes["time"][0])
            """, [.. outputs]);

        Assert.Equal(cases.Select(one => one.Time), times.Split('\n'));
    }

    [Fact]
    public void Plain_units_are_kept_with_their_values()
    {
        var series = Cube.Describe(new Cube([36, 60], timeUnits: "hours since 1950-01-01 00:00:00").With("v").Save(_folder["a.nc"]));
        Assert.Equal("hours since 1950-01-01 00:00:00", series.Time.Attributes.Text("units"));
        Assert.Equal([36, 60], series.Scenes.Select(scene => scene.AxisValue));
    }

    [Theory]
    [InlineData("days since 2024-01-01", "bounds", "2024-01-01T00:00:00Z", "2024-01-03T00:00:00Z")]
    [InlineData("months since 2024-01-01", "bounds", "2024-01-01T00:00:00Z", "2024-03-01T00:00:00Z")]
    [InlineData("days since 2024-01-01", "climatology", "2024-01-01T00:00:00Z", "2024-01-03T00:00:00Z")]
    public void Time_bounds_are_sorted_with_their_scenes_and_give_the_coverage(string units, string link, string start, string end)
    {
        Make($$"""
            with make("in.nc", [1.5, 0.5], "{{units}}") as file:
                file.createVariable("edges", "f8", ("time", "nv"))[:] = [[1, 2], [0, 1]]
                file["time"].{{link}} = "edges"
            """);

        var found = RunPython(["netCDF4"], $$"""
            with netCDF4.Dataset(sys.argv[1]) as file:
                edges = netCDF4.num2date(file[file["time"].{{link}}][:], file["time"].units)
                assert edges[0, 1] == edges[1, 0]
                print(file.time_coverage_start, file.time_coverage_end, edges[0, 0].isoformat() + "Z", edges[1, 1].isoformat() + "Z")
            """, Filled(_folder["in.nc"]));

        Assert.Equal($"{start} {end} {start} {end}", found);
    }

    [Fact]
    public void Coverage_attributes_give_periods_unless_they_are_those_of_a_longer_series()
    {
        Make("""
            for day in (1, 9):
                own = {"time_coverage_start": f"2024-01-{day:02}T00:00:00Z", "time_coverage_end": f"2024-01-{day + 8:02}T00:00:00Z"}
                make(f"own{day}.nc", [day + 3], **own).close()
                make(f"cut{day}.nc", [day + 3], time_coverage_start="2024-01-01", time_coverage_end="2024-12-31").close()
            """);

        var periods = Cube.Describe(_folder["own*.nc"]).Scenes.Select(scene => (scene.Period.AxisStart, scene.Period.AxisEnd));
        Assert.Equal([(0, 8), (8, 16)], periods);
        Assert.All(Cube.Describe(_folder["cut*.nc"]).Scenes, scene => Assert.Null(scene.Period));
    }

    [Fact]
    public void A_single_level_and_scalar_coordinates_reach_every_layer_and_format()
    {
        Make("""
            with make("in.nc", [0, 1], depth=2.5) as file:
                file.createVariable("z_edges", "f8", ("z", "nv"))[:] = [[0, 5]]
                file["z"].bounds = "z_edges"
                file.createVariable("wavelength", "f4", ())[:] = 443
                file["sst"].coordinates = "wavelength"
            """);
        var product = Product(Cube.Describe(_folder["in.nc"]));
        var l4 = Directory.GetFiles(product.Write(OutputFormat.Ghrsst, _folder["l4"])).Order().First();
        var tiff = Directory.GetFiles(Path.Combine(product.Write(OutputFormat.GeoTiff, _folder["tiff"]), "filled"))[0];

        Assert.Contains("-SSTdepth-", l4);
        Assert.Contains("<Item name=\"z\">2.5 m</Item>", File.ReadAllText(tiff));
        RunPython(["xarray"], """
            filled = xarray.open_dataset(sys.argv[1])
            for name in ("sst", "sst_error", "sst_flags"):
                assert filled[name].encoding["coordinates"] == "z wavelength" and filled[name].dims == ("time", "lat", "lon")
            assert (filled.z, filled.z.positive, filled.wavelength) == (2.5, "down", 443)
            assert filled[filled.z.bounds].values.tolist() == [0, 5]
            assert xarray.open_dataset(sys.argv[2]).analysed_sst.depth == "2.5 m"
            """, Filled(_folder["in.nc"]), l4);
    }

    [Fact]
    public void Files_at_different_depths_are_refused_or_given_none()
    {
        Make("""
            make("a.nc", [0], depth=0).close()
            make("b.nc", [1], depth=50).close()
            """);

        Assert.Contains("b.nc: it has its z at 50 m, not 0 m", Cube.Refusal(_folder["*.nc"]));
        Assert.Empty(Cube.Describe(_folder["*.nc"], new() { AsDeclared = true }).ScalarCoordinates);
    }

    [Fact]
    public void An_SSTdepth_with_no_depth_gets_a_warning_until_the_producer_gives_one()
    {
        var given = Attributes.Empty.With("sst_type", "SSTdepth");
        Assert.Contains(Warnings(given), warning => warning.Contains("must say its depth"));
        Assert.DoesNotContain(Warnings(given.With("depth", "1 m")), warning => warning.Contains("must say its depth"));

        static IReadOnlyList<Remark> Warnings(Attributes producer) =>
            ProductWriters.For(OutputFormat.Ghrsst).Check([Series(Geographic(2, 2), 1)], [default], producer);
    }

    private void Make(string script) => RunPython(["os", "netCDF4"], $"os.chdir(sys.argv[1])\n{MakeFile}{script}", _folder.Root);

    private string Filled(string input, string folder = "out") =>
        Path.Combine(Product(Cube.Describe(input)).Write(OutputFormat.NetCdf, _folder[folder]), "filled.nc");
}
