using Dineof.Formats.Catalogue;
using Dineof.Formats.GeoTiff;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Projections;
using Dineof.Formats.Tests.Writing;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Projections;

public sealed class ProjectionTests : IDisposable
{
    private static readonly string[] Systems =
    [
        "EPSG:4326", "EPSG:4269", "EPSG:32617", "EPSG:32756", "EPSG:26910", "EPSG:25832", "EPSG:28355", "EPSG:3395", "EPSG:3832",
        "EPSG:3857",
        "EPSG:3031", "EPSG:3413", "EPSG:3976", "EPSG:3995", "EPSG:3035", "EPSG:6931", "EPSG:6932", "EPSG:6933",
        "+proj=longlat +R=6371000",
        "+proj=utm +zone=33 +south +ellps=intl",
        "+proj=tmerc +lat_0=10 +lon_0=20 +k=0.99 +x_0=1000 +y_0=2000 +datum=WGS84",
        "+proj=merc +lon_0=-40 +lat_ts=30 +datum=WGS84",
        "+proj=merc +lon_0=-40 +k=0.9 +datum=WGS84",
        "+proj=lcc +lat_1=30 +lat_2=50 +lat_0=35 +lon_0=10 +x_0=5000 +y_0=7000 +ellps=GRS80",
        "+proj=aea +lat_1=30 +lat_2=50 +lat_0=35 +lon_0=10 +datum=WGS84",
        "+proj=laea +lat_0=-35 +lon_0=140 +R=6371228",
        "+proj=aeqd +lat_0=35 +lon_0=10 +datum=WGS84",
        "+proj=stere +lat_0=35 +lon_0=10 +k=0.98 +datum=WGS84",
        "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +a=6378273 +b=6356889.449",
        "+proj=stere +lat_0=-90 +k=0.994 +lon_0=20 +x_0=2000 +datum=WGS84",
        "+proj=cea +lat_ts=30 +lon_0=15 +datum=WGS84",
        "+proj=ortho +lat_0=35 +lon_0=10 +R=6371000",
        "+proj=sinu +lon_0=12 +R=6371007.181",
        "+proj=sterea +lat_0=50 +lon_0=5 +k=0.9999 +x_0=1000 +datum=WGS84",
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>With a datum shift, the places are compared on WGS 84.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("-87,-98,-121")]
    [InlineData("446.448,-125.157,542.06,0.15,0.247,0.842,-20.489")]
    public void Gdal_puts_a_pixel_at_one_place_on_Earth_from_GeoTIFF_through_NetCDF_and_back(string shift)
    {
        string[] systems = shift == "" ? Systems :
        [
            .. Systems.Where(system => system.StartsWith('+'))
                .Select(system => $"{string.Join(' ', system.Split(' ').Where(IsOfProjection))} +ellps=intl +towgs84={shift}"),
        ];
        static bool IsOfProjection(string term) => term.Split('=')[0] is not ("+datum" or "+ellps" or "+R" or "+a" or "+b");

        RunPython(["osgeo.gdal", "osgeo.osr"], """
            for number, name in enumerate(sys.argv[2:]):
                system = osgeo.osr.SpatialReference()
                system.SetFromUserInput(name)
                file = osgeo.gdal.GetDriverByName("GTiff").Create(f"{sys.argv[1]}/{number}.tif", 4, 3, 1, osgeo.gdal.GDT_Float32)
                file.SetSpatialRef(system)
                file.SetGeoTransform((10, 0.5, 0, 40, 0, -0.25) if system.IsGeographic() else (400e3, 2000, 0, 900e3, 0, -1000))
                file.SetMetadataItem("AREA_OR_POINT", "Point" if number % 2 else "Area")
                file = None
            """, [_folder.Root, .. systems]);
        for (var number = 0; number < systems.Length; number++)
        {
            var input = Describe(_folder[$"{number}.tif"]);
            Assert.Null(CfMapping.Warning(input));
            Product(input).Write(OutputFormat.GeoTiff, _folder[$"{number}/same"]);

            // Without the code, only the CF parameters can place it.
            var mapping = CfMapping.From(input.Grid.GeoTiff);
            var bare = mapping.Attributes["epsg_code"] is null
                ? mapping
                : mapping with { Attributes = mapping.Attributes.Without("crs_wkt", "srid", "epsg_code") };
            foreach (var (name, series) in new[] { ("full", input), ("bare", input with { Grid = input.Grid with { Mapping = bare } }) })
            {
                var folder = Product(series with { Variable = "v" }).Write(OutputFormat.NetCdf3, _folder[$"{number}/{name}"]);
                Product(Describe(Path.Combine(folder, "filled.nc"))).Write(OutputFormat.GeoTiff, folder);
            }
        }

        var misplaced = RunPython(["glob", "osgeo.gdal", "osgeo.osr"], """
            def place(path):
                file = osgeo.gdal.Open(path)
                x, y = osgeo.gdal.ApplyGeoTransform(file.GetGeoTransform(), 3.5, 2.5)
                system = file.GetSpatialRef()
                if system is None:
                    return 999, 999
                earth = system.CloneGeogCS()
                if "towgs84" in name:
                    earth.ImportFromEPSG(4326)
                for each in system, earth:
                    each.SetAxisMappingStrategy(osgeo.osr.OAMS_TRADITIONAL_GIS_ORDER)
                return osgeo.osr.CoordinateTransformation(system, earth).TransformPoint(x, y)[:2]

            for number, name in enumerate(sys.argv[2:]):
                here = f"{sys.argv[1]}/{number}"
                outputs = glob.glob(f"{here}/*/filled/*.tif") + [f'NETCDF:"{path}":v' for path in glob.glob(f"{here}/*/filled.nc")]
                assert len(outputs) == 5
                expected = place(f"{here}.tif")
                for path in outputs:
                    if max(abs(a - b) for a, b in zip(place(path), expected)) > 1e-7:
                        print(name, path[-28:], place(path), expected)
            """, [_folder.Root, .. systems]);

        Assert.True(misplaced.Length == 0, misplaced);
    }

    [Fact]
    public void A_system_known_only_by_its_code_keeps_the_code_and_says_so()
    {
        var keys = new GeoKeyDirectory().SetCode(CrsKey.ModelType, GeoKeyDirectory.Projected).SetCode(CrsKey.ProjectedSystem, 27700);
        var series = Series(Projected("m", null) with { GeoTiff = keys.ToReference([0, 1, 0, 0, 0, -1]) }, 1);

        Assert.Contains("EPSG:27700", CfMapping.Warning(series).ToString());
        Assert.Equal(27700, CrsKeys.From(Projected("m", CfMapping.From(series.Grid.GeoTiff).Attributes), 1).Code(CrsKey.ProjectedSystem));
    }

    [Fact]
    public void The_code_of_a_part_of_a_wkt_is_not_taken_for_the_whole()
    {
        var wkt = Attributes.Empty.With(
            "crs_wkt", """PROJCS["custom",GEOGCS["WGS 84",AUTHORITY["EPSG","4326"]],UNIT["metre",1,AUTHORITY["EPSG","9001"]]]""");

        Assert.Null(CrsKeys.From(Projected("m", wkt), 1));
    }

    [Fact]
    public void Kilometres_become_metres()
    {
        var placement = RasterPlacement.Of(Series(Projected("km", EpsgSystems.Projected(3413).With("false_easting", 5.0)), 1));

        Assert.Equal([95e3, 10e3, 0, 225e3, 0, -10e3], placement.Reference.Affine);
        Assert.Equal(5000, GeoKeyDirectory.Of(placement.Reference)[CrsKey.FalseEasting]);
    }

    [Fact]
    public void A_projection_that_GeoTIFF_lacks_is_left_out_with_a_warning()
    {
        var placement =
            RasterPlacement.Of(Series(Projected("degrees", Attributes.Empty.With("grid_mapping_name", "rotated_latitude_longitude")), 1));

        Assert.Empty(placement.Reference.Keys);
        Assert.Contains("Format netcdf", placement.Warning.ToString());
    }

    [Theory]
    [InlineData(new[] { 178.5, 179.5, -179.5 }, 178)]
    [InlineData(new[] { 280.5, 281.5, 282.5 }, -80)]
    [InlineData(new[] { 2.5, 1.5, 0.5 }, 0)]
    public void Longitudes_give_a_west_edge_and_a_rising_step(double[] longitudes, double west)
    {
        var grid = Geographic(2, 3) with { X = new("lon", 3, longitudes, Attributes.Empty) };

        Assert.Equal([west, 1], RasterPlacement.Of(Series(grid, 1)).Reference.Affine[..2]);
    }

    [Fact]
    public void Uneven_and_curvilinear_grids_are_refused_as_GeoTIFF()
    {
        var uneven = Geographic(3, 2) with { Y = new("lat", 3, [30, 31, 32.5], Attributes.Empty) };
        var curvilinear = new Grid(new("j", 2, null, Attributes.Empty), new("i", 2, null, Attributes.Empty))
        {
            Latitudes = new("lat", [1, 2, 3, 4], Attributes.Empty),
            Longitudes = new("lon", [5, 6, 7, 8], Attributes.Empty),
        };

        var writer = ProductWriters.For(OutputFormat.GeoTiff);
        Assert.All([uneven, curvilinear], grid => Assert.Contains(
            "misplace",
            Assert.Throws<InvalidInputException>(() => writer.Check([Series(grid, 1)], [default], Attributes.Empty)).Message));
        Product(Series(curvilinear, 1)).Write(OutputFormat.NetCdf, _folder.Root);
        Assert.Equal([5, 6, 7, 8], Describe(_folder["filled.nc"]).Grid.Longitudes.Values);
    }

    private static Grid Projected(string units, Attributes mapping) =>
        new(Axis("y", 3, 200, 10, units), Axis("x", 4, 100, 10, units)) { Mapping = mapping is null ? null : new("crs", mapping) };

    private static SeriesDescription Describe(string path)
    {
        using var source = SceneSources.Open([path], new());
        return source.Description;
    }
}
