using System.Text.Json.Nodes;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Cli.Tests.Support;

/// <summary>Makes small synthetic input files, and reads outputs back.</summary>
internal static class TestScenes
{
    /// <summary>The date of a series' day 0.</summary>
    public static readonly DateOnly FirstDay = new(2024, 1, 1);

    public static SyntheticSea Sea(int scenes = 16, int seed = 1) => new(24, 30, scenes, seed);

    /// <summary>Writes a NetCDF-3 cube with one variable, whose grid spans 30 to 32°N and 10 to 13°E, and returns its path.</summary>
    public static string Cube(string path, SceneSeries series, string name = "sst", string units = "degree_C", Attributes globals = null)
    {
        var document = new NetCdfDocument { Attributes = globals ?? Attributes.Empty };
        DocumentDimension[] dimensions =
        [
            Axis(document, "time", $"days since {FirstDay:O}", [.. series.Days]),
            .. Grid(document, series.Rows, series.Columns),
        ];
        document.Add(name, dimensions, Attributes.Empty.With("units", units), series.Scenes.SelectMany(scene => scene).ToArray());
        return Save(document, path);
    }

    /// <summary>Writes one scene as <c>sst_YYYYMMDD.nc</c>, and returns its path.</summary>
    public static string Scene(string folder, SyntheticSea sea, int day, float[] values = null) => Cube(
        Path.Combine(folder, $"sst_{FirstDay.AddDays(day):yyyyMMdd}.nc"), new(sea.Rows, sea.Columns, [values ?? sea.Observed(day)], [day]));

    /// <summary>Writes a land mask on the cubes' grid, and returns it as <c>FILE#VAR</c>.</summary>
    public static string Mask(string path, int rows, int columns, bool[] sea)
    {
        var document = new NetCdfDocument();
        document.Add("mask", Grid(document, rows, columns), Attributes.Empty, Array.ConvertAll(sea, isSea => (sbyte)(isSea ? 1 : 0)));
        return Save(document, path) + "#mask";
    }

    /// <summary>All of a variable's values, with NaN where they are missing.</summary>
    public static float[] Read(string path, string variable = "sst")
    {
        using var file = NetCdfFile.Open(path);
        return file.Require(variable).ReadFloats();
    }

    public static JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(path));

    private static DocumentDimension[] Grid(NetCdfDocument document, int rows, int columns) =>
    [
        Axis(document, "lat", "degrees_north", [.. Enumerable.Range(0, rows).Select(row => 32 - (2 * (row + 0.5) / rows))]),
        Axis(document, "lon", "degrees_east", [.. Enumerable.Range(0, columns).Select(column => 10 + (3 * (column + 0.5) / columns))]),
    ];

    private static DocumentDimension Axis(NetCdfDocument document, string name, string units, double[] values)
    {
        var dimension = document.AddDimension(name, values.Length);
        document.Add(name, [dimension], Attributes.Empty.With("units", units), values);
        return dimension;
    }

    private static string Save(NetCdfDocument document, string path)
    {
        new FileInfo(path).Directory.Create();
        File.Delete(path);
        document.Save(path, OutputFormat.NetCdf3);
        return path;
    }
}
