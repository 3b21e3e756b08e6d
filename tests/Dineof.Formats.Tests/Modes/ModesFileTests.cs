using System.Text;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Tests.Writing;
using Dineof.Scenes;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Modes;

public sealed class ModesFileTests : IDisposable
{
    private static readonly SeriesDescription Sst = Series(Geographic(3, 4), 5);

    private readonly TempFolder _folder = new();

    private string File => _folder["modes.nc"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_model_reads_back_exactly() => RoundTripTests.ForSeeds(30, random =>
    {
        string[] names = ["sst", "mode", "sea temp"];
        SeriesDescription[] series =
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(
                _ => Series(Geographic(random.Next(1, 4), random.Next(1, 4)), 5, names[random.Next(3)]))];
        var model = Model(random, random.Next(4), series);

        ModesFile.Write(File, model, series, TestProducts.Provenance, random.Next(2) == 0 ? OutputFormat.NetCdf : OutputFormat.NetCdf3);

        var read = ModesFile.Read(File, series);
        Assert.Equal(model.Parameters, read.Parameters);
        Assert.Equal(Flat(model.Modes), Flat(read.Modes));
    });

    [Fact]
    public void Modes_for_another_grid_or_other_units_are_refused()
    {
        ModesFile.Write(File, Model(new(1), 2, Sst), [Sst], TestProducts.Provenance);

        Assert.Contains("3 by 4 pixels, not 4 by 4", Refusal(Series(Geographic(4, 4), 1)));
        Assert.Contains("a grid from", Refusal(Series(Sst.Grid with { Y = Axis("lat", 3, 31.25, -0.5, "degrees_north") }, 1)));
        Assert.Contains("degree_C, not K", Refusal(Series(Sst.Grid, 1, units: "K")));
        Assert.Contains("InputOptions.With", Refusal(Sst, Sst));
        var sameInOtherWords = Series(Sst.Grid with { X = Axis("x", 4, 280.25, 0.5, "degrees_east") }, 1, "temperature", "Celsius");
        Assert.Equal(2, ModesFile.Read(File, [sameInOtherWords]).Modes.Count);
    }

    [Theory]
    [InlineData(
        "dineof_modes_version\0\0\0\u0004\0\0\0\u0001\0\0\0\u0003",
        "dineof_modes_version\0\0\0\u0004\0\0\0\u0001\0\0\0\u0004",
        "format version 4")]
    [InlineData("dineof_modes_version", "dineof_other_version", "does not hold the modes")]
    [InlineData("singular_value variance", "singular_VALUE variance", "altered")]
    [InlineData("\"one\":1", "\"one\":9", "altered")]
    [InlineData("spatial_modes", "spatial_MODES", "altered")]
    public void A_newer_or_altered_file_is_refused(string original, string altered, string words)
    {
        ModesFile.Write(File, Model(new(1), 2, Sst), [Sst], TestProducts.Provenance, OutputFormat.NetCdf3);
        var bytes = System.IO.File.ReadAllText(File, Encoding.Latin1).Replace(original, altered, StringComparison.Ordinal);
        System.IO.File.WriteAllText(File, bytes, Encoding.Latin1);

        Assert.Contains(words, Refusal(Sst));
    }

    private static FillModel Model(Random random, int modes, params SeriesDescription[] series)
    {
        var spatial = series.Select(one => one.Grid).Select(grid => new SpatialModes(
            grid.Rows, grid.Columns, (Transform)random.Next(2), Map(grid), random.NextDouble(),
            [.. Enumerable.Range(0, modes).Select(_ => Map(grid))]));
        var parameters = new Dictionary<string, double[]> { ["one"] = Numbers(1), ["none"] = [], ["a \"name\""] = Numbers(random.Next(9)) };
        return new(
            new([.. spatial], Numbers(modes), [.. Enumerable.Range(0, modes).Select(_ => Numbers(5))], Numbers(modes), 4), parameters);

        double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(
            _ => random.NextDouble() * Math.Pow(10, random.Next(-30, 30)))];

        float[] Map(Grid grid) => [.. Numbers(grid.Rows * grid.Columns).Select((value, pixel) => pixel == 1 ? float.NaN : (float)value)];
    }

    private static double[] Flat(ModeSet modes) =>
    [
        modes.FittedScenes, .. modes.SingularValues, .. modes.VarianceExplained, .. modes.Temporal.SelectMany(row => row),
        .. modes.Variables.SelectMany(one =>
            (double[])[one.Rows, one.Columns, (int)one.Transform, one.Scale, .. one.Mean, .. one.Spatial.SelectMany(map => map)]),
    ];

    private string Refusal(params SeriesDescription[] series) =>
        Assert.Throws<InvalidInputException>(() => ModesFile.Read(File, series)).Message;
}
