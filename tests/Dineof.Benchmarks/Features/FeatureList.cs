using Dineof.Formats;

namespace Dineof.Benchmarks.Features;

/// <summary>What <see cref="FeaturesBenchmark"/> times.</summary>
internal static class FeatureList
{
    /// <summary>The measure of the others: NetCDF-4 in and out, with every default layer.</summary>
    public static Feature Plain { get; } = new("pixels", Sea);

    public static IReadOnlyList<Feature> All { get; } =
    [
        Plain,
        new("scenes", size => new Cube(80, 80, 60 * size)),
        new("long", size => new Cube(24, 24, 600 * size)),
        new("lakes", size => new Cube(200, 200, 60) { Land = 0.95 }.Times(size)),
        new("short", size => new Cube(100, 100, 20).Times(size)),
        new("stations", size => new Stations(4 * size, Hours: 2000)),
        new("scene", size => new Cube(200, 300, 1) { Land = 0 }.Times(size), "--no-report --mask none"),
        new("bands", size => new Cube(32, 32, 20) { Bands = 20 * size }),
        new("swaths", size => new Swaths(4 * size), $"--no-report --step 1d --grid {Swaths.FineGrid}"),
        new("files", size => new SceneFolder(new(32, 32, 300 * size))),
        new("steps", size => new Cube(80, 80, 60 * size), "--no-report --step 1d"),
        new("sensors", size => Sea(size) with { Sensors = 2 }, "--no-report --sensor b=cube.nc#sst1 --sensor c=cube.nc#sst2"),
        new("tiles", Sea, "--no-report --tile-size 64"),
        new("backfill", size => new Cube(24, 24, 120).Times(size), "--no-report --from 2024-06-01 --to 2024-07-29", "daily")
        {
            IsInPython = false,
        },
        new("validate", size => new Cube(50, 50, 40).Times(size), Command: "validate"),
        new("eof", Sea, Command: "eof"),
        new("eof-long", size => new Cube(32, 32, 300 * size) { Cloud = 0 }, Command: "eof"),
        new("members", Sea, "--no-report --members 10"),
        new("classic", Sea, "--no-report --method classic"),
        new("report", Sea, Options: ""),
        new("netcdf3", size => Sea(size) with { Format = OutputFormat.NetCdf3 }, "--no-report --format netcdf3"),
        new("zarr", size => Sea(size) with { Format = OutputFormat.Zarr }, "--no-report --format zarr"),
        new("geotiff", size => new SceneFolder(Sea(size) with { Format = OutputFormat.GeoTiff })) { IsInPython = false },
        new("ghrsst", Sea, "--no-report --format ghrsst") { IsInPython = false },
        new("gher", size => new GherArray(Sea(size))),
    ];

    private static Cube Sea(int size) => new Cube(80, 80, 60).Times(size);
}
