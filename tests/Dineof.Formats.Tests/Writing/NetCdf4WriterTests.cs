using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;

namespace Dineof.Formats.Tests.Writing;

/// <summary>Whatever the document, independent readers must find exactly what it holds.</summary>
public sealed class NetCdf4WriterTests : IDisposable
{
    private const int Documents = 30;

    private static readonly string Readers = Path.Combine(Needs.RepositoryRoot, "tests", "readers");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Libnetcdf_reads_what_was_written() => AssertRead(Documents, paths => Libnetcdf(paths));

    [Fact]
    public void Hdf5_2_reads_what_was_written() => AssertRead(Documents, Hdf5);

    [Fact]
    public void Libnetcdf_can_change_the_files() => AssertRead(Documents / 3, paths => Libnetcdf(["--edit", .. paths]));

    [Fact]
    public void Dineof_reads_what_was_written()
    {
        foreach (var document in Enumerable.Range(0, Documents).Select(RandomDocuments.Make))
        {
            document.Save(_folder["a.nc"]);
            using var file = NetCdfFile.Open(_folder["a.nc"]);
            Assert.Equal(Lines(document.Attributes), Lines(file.Attributes));
            Assert.Equal(document.Variables.Count, file.Variables.Count);
            foreach (var variable in document.Variables)
            {
                var stored = file.Require(variable.Name);
                var values = new byte[variable.Bytes];
                stored.ReadRaw(new int[stored.Shape.Length], stored.Shape, values);
                Assert.True(values.AsSpan().SequenceEqual(RandomDocuments.ValuesOf(variable)));
                Assert.Equal(variable.Dimensions, stored.Dimensions.Select(d => new DocumentDimension(d.Name, d.Length, d.IsUnlimited)));
                Assert.Equal(Lines(variable.Attributes), Lines(stored.Attributes));
            }
        }

        static IEnumerable<string> Lines(Attributes attributes) => RandomDocuments.Describe("", attributes).Order();
    }

    [Fact]
    public void The_thread_count_does_not_change_a_byte()
    {
        RandomDocuments.Make(6).Save(_folder["one.nc"], run: new(Threads: 1));
        RandomDocuments.Make(6).Save(_folder["five.nc"], run: new(Threads: 5));
        Assert.Equal(File.ReadAllBytes(_folder["one.nc"]), File.ReadAllBytes(_folder["five.nc"]));
    }

    [Fact]
    public void Values_beyond_4_GB_are_found()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs sparse files.");
        AssertRead(4, paths => Libnetcdf(paths), gap: 5L << 30);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(130)]
    public void Libnetcdf_appends_records_to_an_unlimited_dimension(int records)
    {
        var document = new NetCdfDocument();
        DocumentDimension[] dimensions = [document.AddDimension("time", records, isUnlimited: true), document.AddDimension("x", 2)];
        document.Add("time", dimensions[..1], Attributes.Empty, [.. Enumerable.Range(0, records)]);
        document.Add("v", [dimensions[0], dimensions[1], dimensions[1]], Attributes.Empty, [.. Enumerable.Range(0, 4 * records)]);
        document.Save(_folder["4.nc"]);
        document.Save(_folder["3.nc"], OutputFormat.NetCdf3);

        TestProducts.RunPython(["numpy", "netCDF4"], """
            for path in sys.argv[1:]:
                with netCDF4.Dataset(path, "a") as file:
                    for record in range(len(file["time"]), 300):
                        file["time"][record], file["v"][record] = record, 4 * record + numpy.arange(4).reshape(2, 2)
                with netCDF4.Dataset(path) as file:
                    assert file["time"][:].tolist() == list(range(300)) and file["v"][:].ravel().tolist() == list(range(1200))
            """, _folder["4.nc"], _folder["3.nc"]);
    }

    private static ProgramResult Libnetcdf(string[] arguments) =>
        Programs.Run(Needs.Python("numpy", "netCDF4"), ["-B", "-X", "utf8", Path.Combine(Readers, "describe.py"), .. arguments]);

    private static ProgramResult Hdf5(string[] paths)
    {
        Needs.That(Directory.Exists(Path.Combine(Readers, "node_modules", "h5wasm")), "h5wasm (npm install --prefix tests/readers)");
        return Programs.Run(Needs.Tool("node"), [Path.Combine(Readers, "describe.js"), .. paths]);
    }

    private void AssertRead(int count, Func<string[], ProgramResult> read, long gap = 0)
    {
        var expected = new List<List<string>>();
        var paths = new string[count];
        for (var seed = 0; seed < count; seed++)
        {
            var document = RandomDocuments.Make(seed);
            paths[seed] = _folder[$"{seed}.nc"];
            NetCdf4Writer.Write(document, paths[seed], new(), gap);
            expected.Add(RandomDocuments.Describe(document));
        }

        var run = read(paths);
        Assert.True(run is { ExitCode: 0, Error: "" }, run.Error);
        var found = run.Output.ReplaceLineEndings("\n").Split("file\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(count, found.Length);
        Assert.All(found, (lines, seed) => Assert.Equal(expected[seed].Order(), lines.TrimEnd().Split('\n').Order()));
    }
}
