using CsCheck;
using Dineof.Filling;
using Dineof.Formats.Gher;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Opening;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using static Dineof.Formats.Tests.Writing.TestProducts;

namespace Dineof.Formats.Tests.Writing;

/// <summary>Whatever a writer is given, its reader gives back.</summary>
public sealed class RoundTripTests
{
    [Theory]
    [InlineData("NetCdf")]
    [InlineData("NetCdf3")]
    [InlineData("GeoTiff")]
    public void Any_floats_come_back_bit_for_bit_at_their_places_and_times(string formatName) => ForSeeds(25, random =>
    {
        var format = Enum.Parse<OutputFormat>(formatName);
        var (rows, columns, scenes) = (random.Next(2, 40), random.Next(2, 70), random.Next(1, 4));
        var (latitudeStep, longitudeStep) = (random.Next(2) == 0 ? 0.25 : -0.25, random.Next(2) == 0 ? 0.5 : -0.5);
        var grid = new Grid(Axis("lat", rows, 10, latitudeStep, "degrees_north"), Axis("lon", columns, 20, longitudeStep, "degrees_east"));
        var series = Series(grid with { IsGeographic = true }, scenes);
        float[][] values = [.. Enumerable.Range(0, scenes).Select(_ => AnyFloats(random, rows * columns))];
        using var folder = new TempFolder();

        new FilledProduct([new(series, new ArrayField(rows, columns, values), Transform.None)], TestProducts.Provenance)
            .Write(format, folder.Root);

        using var source =
            SceneSources.Open([folder[format == OutputFormat.GeoTiff ? "filled" : "filled.nc"]], new() { AsDeclared = true });
        var read = source.Description;
        Assert.Equal(("sst", "degree_C"), (read.Variable, read.Units));
        Assert.Equal(series.Scenes.Select(scene => scene.Time), read.Scenes.Select(scene => scene.Time));
        var places = read.Grid.Y.Values.SelectMany(
            y => read.Grid.X.Values, (y, x) => (Array.IndexOf(grid.Y.Values, y) * columns) + Array.IndexOf(grid.X.Values, x));
        for (var scene = 0; scene < scenes; scene++)
        {
            var found = new float[rows * columns];
            source.Read(scene, PixelWindow.Whole(read.Grid), found);
            Assert.Equal(
                places.Select(pixel => BitConverter.SingleToInt32Bits(values[scene][pixel])), found.Select(BitConverter.SingleToInt32Bits));
        }
    });

    [Theory]
    [InlineData("NetCdf")]
    [InlineData("NetCdf3")]
    public void Any_document_comes_back(string format) => ForSeeds(40, random =>
    {
        var text = new string([.. Enumerable.Range(0, random.Next(1, 300)).Select(_ => "aé°<\"\n&水"[random.Next(8)])]).Trim();
        var document =
            new NetCdfDocument { Attributes = Attributes.Empty.With("text", $"[{text}]").With("numbers", 1.5, random.NextDouble()) };
        DocumentDimension[] dimensions = [.. Enumerable.Range(0, 4).Select(_ => document.AddDimension("along", random.Next(1, 6)))];
        var written = new Dictionary<string, double[]>();
        for (var count = random.Next(1, 7); count > 0; count--)
        {
            DocumentDimension[] shape = [.. dimensions.Where(_ => random.Next(3) > 0)];
            double[] values = [.. Enumerable.Range(0, shape.Aggregate(1, (size, along) => size * along.Length)).Select(
                _ => (double)random.Next(-100, 100))];
            var attributes = Attributes.Empty.With("count", (short)count);
            written[random.Next(5) switch
            {
                0 => document.Add("v", shape, attributes, Array.ConvertAll(values, value => (sbyte)value)),
                1 => document.Add("v", shape, attributes, Array.ConvertAll(values, value => (short)value)),
                2 => document.Add("v", shape, attributes, Array.ConvertAll(values, value => (int)value)),
                3 => document.Add("v", shape, attributes, Array.ConvertAll(values, value => (float)value)),
                _ => document.Add("v", shape, attributes, values),
            }] = values;
        }

        using var folder = new TempFolder();
        if (format == "NetCdf")
        {
            document.Save(folder["any.nc"]);
        }
        else
        {
            // Small limits reach the record and CDF-5 layouts.
            NetCdf3Writer.Write(document, folder["any.nc"], new(), sizeLimit: 8L << random.Next(9));
        }

        using var file = NetCdfFile.Open(folder["any.nc"]);
        Assert.Equal(document.Attributes, file.Attributes);
        Assert.Equal(written.Keys.Order(), file.Variables.Select(variable => variable.Name).Order());
        foreach (var variable in document.Variables)
        {
            var stored = file.Require(variable.Name);
            Assert.Equal(variable.Dimensions, stored.Dimensions.Select(along => new DocumentDimension(along.Name, along.Length)));
            Assert.Equal(variable.Attributes["count"], stored.Attributes["count"]);
            Assert.Equal(written[variable.Name], stored.ReadDoubles());
        }
    });

    [Fact]
    public void Gher_arrays_come_back_whatever_the_record_length() => ForSeeds(60, random =>
    {
        int[] shape = [random.Next(1, 4), random.Next(1, 6), random.Next(1, 6)];
        var values = AnyFloats(random, shape[0] * shape[1] * shape[2]);
        var perRecord = random.Next(1, values.Length + 3);
        using var folder = new TempFolder();
        using (var stream = File.Create(folder["array.dat"]))
        {
            var marked = Array.ConvertAll(values, value => float.IsNaN(value) ? 9999 : value);
            GherWriter.Write(
                stream,
                shape,
                9999,
                (plane, row, into) => marked.AsSpan(((plane * shape[1]) + row) * shape[2], into.Length).CopyTo(into),
                perRecord);
        }

        using var file = GherFile.Open(folder["array.dat"]);
        var found = new float[values.Length];
        file.ReadFloats(0, found);
        Assert.Equal(shape, file.Shape);
        Assert.Equal(values, found);

        // Fortran reads one record more than the full ones, even an empty one.
        Assert.Equal(112 + (4 * values.Length) + (8 * ((values.Length / perRecord) + 1)), new FileInfo(folder["array.dat"]).Length);
    });

    /// <summary>Runs a property on the same cases every time, so that a failure names a seed that reproduces it.</summary>
    internal static void ForSeeds(int count, Action<Random> property)
    {
        for (var seed = 0; seed < count; seed++)
        {
            Gen.Const(seed).ForAll(chosen => property(new(chosen)), iter: 1);
        }
    }

    /// <summary>Any bit patterns, with NaN for those that are not numbers.</summary>
    private static float[] AnyFloats(Random random, int count) =>
    [
        .. Enumerable.Range(0, count).Select(_ => BitConverter.Int32BitsToSingle(random.Next(int.MinValue, int.MaxValue)))
            .Select(value => float.IsFinite(value) && random.Next(5) > 0 ? value : float.NaN),
    ];

    private sealed record ArrayField(int Rows, int Columns, float[][] Scenes) : IFilledField
    {
        public int Count => Scenes.Length;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) =>
            Scenes[scene].AsSpan(firstRow * Columns, into.Length).CopyTo(into);

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => into.Clear();
    }
}
