using Dineof.Formats.Opening;
using Dineof.Formats.Projections;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Projections;

public sealed class NavigationTests : IDisposable
{
    private static readonly string[] Systems =
    [
        "EPSG:32617", "EPSG:32756", "EPSG:3395", "EPSG:3031", "EPSG:3413", "EPSG:3035", "EPSG:6931", "EPSG:6932", "EPSG:6933",
        "+proj=tmerc +lat_0=10 +lon_0=20 +k=0.99 +x_0=1000 +y_0=2000 +datum=WGS84",
        "+proj=merc +lon_0=-40 +lat_ts=30 +datum=WGS84",
        "+proj=laea +lat_0=-35 +lon_0=140 +R=6371228",
        "+proj=stere +lat_0=-90 +k=0.994 +lon_0=20 +x_0=2000 +datum=WGS84",
        "+proj=sinu +lon_0=12 +R=6371007.181",
        "+proj=geos +h=35786023 +lon_0=-75 +sweep=x +ellps=GRS80",
        "+proj=geos +h=35785831 +lon_0=9.5 +ellps=GRS80",
    ];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_projected_pixel_lies_within_a_metre_of_where_Gdal_puts_it()
    {
        var places = RunPython(["osgeo.gdal", "osgeo.osr"], """
            for number, name in enumerate(sys.argv[2:]):
                system = osgeo.osr.SpatialReference()
                system.SetFromUserInput(name)
                file = osgeo.gdal.GetDriverByName("MEM").Create("", 4, 3, 1, osgeo.gdal.GDT_Float32)
                file.SetSpatialRef(system)
                file.SetGeoTransform((400e3, 2000, 0, 1900e3, 0, -1000))
                options = ["WRITE_LONLAT=NO", "WRITE_BOTTOMUP=NO"]
                osgeo.gdal.GetDriverByName("netCDF").CreateCopy(f"{sys.argv[1]}/{number}.nc", file, options=options).FlushCache()
                earth = system.CloneGeogCS()
                for each in system, earth:
                    each.SetAxisMappingStrategy(osgeo.osr.OAMS_TRADITIONAL_GIS_ORDER)
                print(*osgeo.osr.CoordinateTransformation(system, earth).TransformPoint(407e3, 1897.5e3)[:2])
            """, [_folder.Root, .. Systems]).Split('\n');

        Assert.All(Systems.Index(), system =>
        {
            using var source = SceneSources.Open([_folder[$"{system.Index}.nc"]], new());
            var (latitude, longitude) = GridNavigation.Of(source.Description.Grid, system.Item).At(row: 2, column: 3);

            var expected = Array.ConvertAll(places[system.Index].Split(' '), text => double.Parse(text, null));
            Assert.Equal(expected[1], latitude, 1e-5);
            Assert.Equal(0, Math.IEEERemainder(longitude - expected[0], 360), 1e-5);
        });
    }
}
