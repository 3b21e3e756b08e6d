using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Cli.Tests.Support;

/// <summary>
/// A synthetic NetCDF file with any layers on a grid of 16 by 20. Each is a function of the scene, the row and the column.
/// </summary>
internal sealed class SyntheticCube
{
    public const int Rows = 16, Columns = 20;

    private readonly NetCdfDocument _document = new();
    private readonly DocumentDimension[] _dimensions;

    /// <param name="days">Since <see cref="TestScenes.FirstDay"/>.</param>
    public SyntheticCube(params IEnumerable<double> days) => _dimensions =
    [
        Axis("time", $"days since {TestScenes.FirstDay:O}", [.. days]),
        Axis("lat", "degrees_north", [.. Enumerable.Range(0, Rows).Select(row => 40 + (0.1 * row))]),
        Axis("lon", "degrees_east", [.. Enumerable.Range(0, Columns).Select(column => 5 + (0.1 * column))]),
    ];

    public static SyntheticCube OfDays(int count) => new(Enumerable.Range(0, count).Select(day => day + 0.5));

    public static int Index(int scene, int row, int column) => (((scene * Rows) + row) * Columns) + column;

    /// <summary>A smooth field between -1 and 1.</summary>
    public static double Wave(int scene, int row, int column) =>
        (0.6 * Math.Sin(scene / 2.0) * Math.Cos(column / 5.0)) + (0.4 * Math.Sin(row / 4.0));

    /// <summary>True for about a quarter of the values, in patches.</summary>
    public static bool IsCloud(int scene, int row, int column) => (scene + (row / 4) + (column / 5)) % 4 == 0;

    public SyntheticCube With(string name, string units, Func<int, int, int, double> value) =>
        WithDescribed(name, Attributes.Empty.With("units", units), value);

    public SyntheticCube WithDescribed(string name, Attributes attributes, Func<int, int, int, double> value)
    {
        float[] values =
        [
            .. from scene in Enumerable.Range(0, _dimensions[0].Length)
               from row in Enumerable.Range(0, Rows)
               from column in Enumerable.Range(0, Columns)
               select (float)value(scene, row, column),
        ];
        _document.Add(name, _dimensions, attributes, values);
        return this;
    }

    public SyntheticCube From(string platform)
    {
        _document.Attributes = _document.Attributes.With("platform", platform);
        return this;
    }

    public string Save(string path)
    {
        new FileInfo(path).Directory.Create();
        File.Delete(path);
        _document.Save(path, OutputFormat.NetCdf3);
        return path;
    }

    private DocumentDimension Axis(string name, string units, double[] values)
    {
        var dimension = _document.AddDimension(name, values.Length);
        _document.Add(name, [dimension], Attributes.Empty.With("units", units), values);
        return dimension;
    }
}
