using System.Runtime.InteropServices;
using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

/// <summary>What other libraries write must be read bit for bit as they read it, or be refused by name.</summary>
public sealed class ProducerTests
{
    [Fact]
    public void NetCdf_variants_read_as_libnetcdf_reads_them()
    {
        Needs.Tool("h5repack");
        Check("netcdf_variants.py", Needs.Python("numpy", "netCDF4"));
    }

    [Fact]
    public void GeoTiff_variants_read_as_GDAL_reads_them() => Check("geotiff_variants.py", Needs.Python("numpy", "osgeo.gdal"));

    [Fact]
    public void Zarr_2_variants_read_as_zarr_python_reads_them() => Check("zarr_variants.py", Needs.Python("zarr", "xarray"));

    [Fact]
    public void Zarr_3_variants_read_as_zarrita_wrote_them() =>
        CheckOutputOf(Needs.Tool("node"), [Needs.NodeScript("write-stores.js", "zarrita")], leastCases: 50);

    private static void Check(string script, string python) => CheckOutputOf(
        python,
        ["-B", Path.Combine(Needs.RepositoryRoot, "tests", "Dineof.Formats.Tests", "Reading", "Producers", script)],
        leastCases: 100);

    private static void CheckOutputOf(string program, string[] arguments, int leastCases)
    {
        using var folder = new TempFolder();
        var made = Programs.Run(program, [.. arguments, folder.Root]);
        Assert.True(made.ExitCode == 0, made.Error);

        var cases = JsonSerializer.Deserialize<Case[]>(File.ReadAllText(folder["cases.json"]), JsonSerializerOptions.Web);
        var failures = cases.Select(one => (one.Input, Error: Record.Exception(() => Check(one, folder))))
            .Where(result => result.Error is not null);
        Assert.True(cases.Length > leastCases);
        Assert.True(!failures.Any(), string.Join('\n', failures.Select(result => $"{result.Input}: {result.Error.Message}")));
    }

    private static void Check(Case wanted, TempFolder folder)
    {
        if (wanted.Refusal is not null)
        {
            var message = Assert.Throws<InvalidInputException>(() => SceneSources.Open([folder[wanted.Input]], new())).Message;
            Assert.Contains(wanted.Input.Split('#')[0], message);
            Assert.Contains(wanted.Refusal, message[folder[wanted.Input.Split('#')[0]].Length..]);
            return;
        }

        using var source = SceneSources.Open([folder[wanted.Input]], new() { AsDeclared = true });
        var (description, grid) = (source.Description, source.Description.Grid);
        Assert.Equal(wanted.Shape, new[] { description.Scenes.Count, grid.Rows, grid.Columns });
        Assert.Equal(
            wanted.Days ?? [], description.Scenes.Where(scene => scene.Time is not null).Select(scene => $"{scene.Time:yyyy-MM-dd}"));
        Assert.Equal((wanted.Units, wanted.Variable ?? description.Variable), (description.Units, description.Variable));
        Assert.Equal(wanted.Corner ?? [], wanted.Corner is null ? [] : new[] { grid.Y.Values[0], grid.X.Values[0] });

        var expected = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(folder[wanted.Values])).ToArray();
        foreach (var window in new[] { new(3, 17, 30, 18), PixelWindow.Whole(grid), new(grid.Rows - 1, grid.Columns - 1, 1, 1) })
        {
            var inWindow = expected.Where((_, i) => (uint)((i / grid.Columns % grid.Rows) - window.FirstRow) < window.Rows
                && (uint)((i % grid.Columns) - window.FirstColumn) < window.Columns).ToArray();
            var read = SeriesLoader.Load(source, window, cancellation: TestContext.Current.CancellationToken)
                .Scenes.SelectMany(scene => scene).ToArray();
            if (!inWindow.AsSpan().SequenceEqual(read))
            {
                Assert.Equal(inWindow, read);
            }
        }
    }

    private sealed record Case(
        string Input, string Refusal, string Values, int[] Shape, string[] Days, double[] Corner, string Units, string Variable);
}
