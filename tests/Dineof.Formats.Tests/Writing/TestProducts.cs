using Dineof.Filling;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Formats.Tests.Writing;

/// <summary>Small synthetic products whose every value says where it belongs.</summary>
internal static class TestProducts
{
    public static Provenance Provenance { get; } =
        new("1.2.3", new(2024, 5, 6, 7, 8, 9, DateTimeKind.Utc), "fill", """{"method":"classic"}""", ["scènes/<a&b>.nc"]);

    /// <summary>Half-degree cells whose first centre is at 30.25 N, 79.75 W, south first.</summary>
    public static Grid Geographic(int rows, int columns) =>
        new(Axis("lat", rows, 30.25, 0.5, "degrees_north"), Axis("lon", columns, -79.75, 0.5, "degrees_east")) { IsGeographic = true };

    public static Axis Axis(string name, int length, double first, double step, string units) =>
        new(name, length, [.. Enumerable.Range(0, length).Select(cell => first + (cell * step))], Attributes.Empty.With("units", units));

    /// <summary>A cube of daily scenes from noon on 1 April 2023.</summary>
    public static SeriesDescription Series(Grid grid, int scenes, string variable = "sst", string units = "degree_C") => new()
    {
        Format = SourceFormat.NetCdf4,
        Variable = variable,
        Attributes = Attributes.Empty.With("units", units).With("standard_name", "sea_surface_temperature"),
        GlobalAttributes = Attributes.Empty.With("institution", "Université de test").With("history", "made up"),
        Grid = grid,
        Time = new("time", Attributes.Empty.With("units", "hours since 2023-04-01")),
        Scenes = [.. Enumerable.Range(0, scenes).Select(day =>
            new SceneInfo("cube.nc", new DateTime(2023, 4, 1, 12, 0, 0, DateTimeKind.Utc).AddDays(day), 19448.5 + day, 12 + (24 * day)))],
    };

    public static FilledProduct Product(SeriesDescription series, Transform transform = Transform.None) =>
        new([Variable(series, transform)], Provenance);

    public static ProductVariable Variable(SeriesDescription series, Transform transform = Transform.None) =>
        new(series, new PatternField(series.Grid.Rows, series.Grid.Columns, series.Scenes.Count), transform);

    /// <summary>Writes a product into a new folder, and gives that folder.</summary>
    public static string Write(this FilledProduct product, OutputFormat format, string folder, int threads = 0)
    {
        Directory.CreateDirectory(folder);
        ProductWriters.For(format, threads).Write(product, folder, null, CancellationToken.None);
        return folder;
    }

    /// <summary>Runs a script with the arguments in <c>sys.argv</c>, and fails if it does.</summary>
    public static string RunPython(string[] modules, string script, params string[] arguments)
    {
        var run = Programs.Run(Needs.Python(modules), ["-c", $"import sys, {string.Join(", ", modules)}\n{script}", .. arguments]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output.Trim();
    }
}

/// <summary>
/// The value at scene t, row r and column c is 20 + t + r / 8 + c / 128, plus 100 times the layer's number. Pixel (0, 1) is land.
/// </summary>
internal sealed record PatternField(int Rows, int Columns, int Count) : IFilledField
{
    public static float Value(FillLayer layer, int scene, int row, int column) =>
        (row, column) == (0, 1) ? float.NaN : 20 + scene + (row / 8f) + (column / 128f) + (100 * (int)layer);

    public static PixelStatus Status(int scene, int row, int column) =>
        (row, column) == (0, 1) ? PixelStatus.Land : (PixelStatus)((scene + row + (2 * column)) % 8);

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            into[pixel] = Value(layer, scene, firstRow + (pixel / Columns), pixel % Columns);
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            into[pixel] = Status(scene, firstRow + (pixel / Columns), pixel % Columns);
        }
    }
}
