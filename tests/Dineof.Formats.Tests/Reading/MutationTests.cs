using Dineof.Formats.Init;
using Dineof.Formats.InSitu;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Tables;
using Dineof.Formats.Tests.Writing;
using Dineof.Formats.Times;

namespace Dineof.Formats.Tests.Reading;

/// <summary>A damaged file is read or refused by name: it never crashes the reader, hangs it, or makes it allocate without bound.</summary>
public sealed class MutationTests : IDisposable
{
    /// <summary>A compressed file may rightly declare more than it stores, such as an axis of millions of cells.</summary>
    private const long MostBytesOfCompressed = 256 << 20;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public Task NetCdf3(byte version) => Scenes(RecordFile(version));

    [Theory]
    [InlineData(true, 4)]
    [InlineData(false, 8)]
    public Task Gher(bool bigEndian, int size) => Scenes(GherBytes.Make(bigEndian, size, 7), first: 80);

    [Fact]
    public Task NetCdf4() =>
        Scenes(File.ReadAllBytes(new Cube([0, 1, 2]).With("v").Save(_folder["sound.nc"], OutputFormat.NetCdf)));

    [Theory]
    [InlineData("libnetcdf.nc")]
    [InlineData("earliest.nc")]
    [InlineData("latest.nc")]
    public Task Hdf5(string name) => Scenes(Hdf5Layout(name), mostBytes: MostBytesOfCompressed);

    [Fact]
    public Task GeoTiff()
    {
        var folder = TestProducts.Product(TestProducts.Series(TestProducts.Geographic(3, 4), 1)).Write(OutputFormat.GeoTiff, _folder["t"]);
        return Scenes(File.ReadAllBytes(Directory.GetFiles(Path.Combine(folder, "filled"))[0]), mostBytes: MostBytesOfCompressed);
    }

    [Fact]
    public void A_changed_attribute_is_caught_by_its_checksum()
    {
        var scale = BitConverter.GetBytes(0.5f);
        var inHeader = new Cube([0, 1]).With("v", attributes: Attributes.Empty.With("scale_factor", 0.5f));
        foreach (var bytes in new[] { File.ReadAllBytes(inHeader.Save(_folder["a.nc"], OutputFormat.NetCdf)), Hdf5Layout("libnetcdf.nc") })
        {
            var name = bytes.AsSpan().IndexOf("scale_factor"u8);
            bytes[name + bytes.AsSpan(name).IndexOf(scale) + 3]++;
            File.WriteAllBytes(_folder["a.nc"], bytes);
            Assert.Contains("checksum", Cube.Refusal(_folder["a.nc"]));
        }
    }

    [Theory]
    [InlineData("date,a,\"b\"\n2020-01-01,1.5,2\n2020-01-02,,3\n2020-01-03,4,5\n")]
    [InlineData("station;time;sst\na;13.01.2020 06:00;1,5\nb;14.01.2020 06:00;2,5\na;15.01.2020 06:00;3,5\n")]
    public Task Station_table(string text) =>
        Fuzzer.Run(_folder["a.csv"], Fuzzer.Text(text), () => StationReader.Read([_folder["a.csv"]], new()), rounds: 500);

    [Fact]
    public Task In_situ_table()
    {
        const string Text = "time,lat,lon,depth,sst\n2023-04-01T12:00Z,30.3,-79.7,1,20.5\n2023-04-02T12:00Z,30.8,-79.2,1,21.5\n";
        var series = TestProducts.Series(TestProducts.Geographic(3, 4), 2);
        return Fuzzer.Run(_folder["a.csv"], Fuzzer.Text(Text), () => InSituTable.Read(_folder["a.csv"], series, new()), rounds: 500);
    }

    [Fact]
    public Task Parameter_file()
    {
        const string Text = "data = ['a.nc#v(1:end,2:3,:)'] ! note\nmask = ['m.dat']\nresults = ['b.nc#v']\nnev = 5\nneini = 1\n"
            + "alpha = 0\nnumit = 3\ntoliter = 1d-3\nnitemax = 300\nrec = 0\neof = 0\nnorm = 0\nOutput = './'\nseed = 243435\n";
        return Fuzzer.Run(_folder["a.init"], Fuzzer.Text(Text), Read, rounds: 500);

        void Read() => _ = new InitParameters(InitFile.Read(_folder["a.init"]));
    }

    [Fact]
    public void Time_units_and_dates_are_parsed_or_not_but_never_throw()
    {
        var damage = Fuzzer.Text("hours since 1950-01-01T00:00:00.5 +02:00");
        var understood = Enumerable.Range(0, 5000).Count(seed =>
        {
            var text = System.Text.Encoding.UTF8.GetString(damage(new(seed)));
            var calendar = (CfCalendar)(seed % 6);
            _ = DateText.Find(text) ?? DateText.FindLoose(text);
            return CfTimeUnits.Parse(text, calendar) is { } units && calendar.ToDateTime(units.ToDays(seed)) is not null;
        });
        Assert.InRange(understood, 20, 2500);
    }

    /// <summary>Three records of a packed variable with its time and latitude, which covers every part of the header.</summary>
    private static byte[] RecordFile(byte version)
    {
        var bytes = new List<byte>([.. "CDF"u8, version]);
        void Number(long value, bool wide) => bytes.AddRange(BitConverter.GetBytes(value).Take(wide ? 8 : 4).Reverse());
        void Counts(params long[] values) => Array.ForEach(values, value => Number(value, version == 5));
        void Text(string text)
        {
            Counts(text.Length);
            bytes.AddRange(text.PadRight((text.Length + 3) & ~3, '\0').Select(letter => (byte)letter));
        }

        void List(int tag, int count)
        {
            Number(tag, wide: false);
            Counts(count);
        }

        const int Data = 800;
        Counts(3);
        List(10, 3);
        foreach (var (name, length) in new[] { ("time", 0), ("lat", 2), ("lon", 4) })
        {
            Text(name);
            Counts(length);
        }

        List(0, 0);
        List(11, 3);
        (string Name, long[] Dimensions, string Units, int Type, int Begin)[] variables =
        [
            ("lat", [1], "degrees_north", 4, Data), ("time", [0], "days since 2020-01-01", 4, Data + 8),
            ("v", [0, 1, 2], "K", 3, Data + 12),
        ];
        foreach (var (name, dimensions, units, type, begin) in variables)
        {
            Text(name);
            Counts([dimensions.Length, .. dimensions]);
            List(12, 2);
            Text("units");
            Number(2, wide: false);
            Text(units);
            Text("scale_factor");
            List(5, 1);
            Number(BitConverter.SingleToInt32Bits(0.5f), wide: false);
            Number(type, wide: false);
            Counts(0);
            Number(begin, wide: version > 1);
        }

        bytes.AddRange(new byte[Data - bytes.Count]);
        Array.ForEach([.. Enumerable.Range(0, 17)], value => Number(value, wide: false));
        return [.. bytes];
    }

    private byte[] Hdf5Layout(string name)
    {
        var script = Path.Combine(Needs.RepositoryRoot, "tests", "Dineof.Formats.Tests", "Reading", "Producers", "hdf5_layouts.py");
        var made = Programs.Run(Needs.Python("numpy", "netCDF4", "h5py"), "-B", script, _folder.Root);
        Assert.True(made.ExitCode == 0, made.Error);
        return File.ReadAllBytes(_folder[name]);
    }

    private Task Scenes(byte[] original, int first = 0, long mostBytes = 8 << 20)
    {
        var path = _folder["mutant"];
        File.WriteAllBytes(path, original);
        Assert.InRange(Cube.Load(path).Count, 1, 3);
        return Fuzzer.Run(path, Fuzzer.Binary(original, first), Read, rounds: 800, mostBytes);

        // A command checks the memory that a series needs before it reads the values.
        void Read()
        {
            using var source = SceneSources.Open([path], new() { Threads = 1 });
            var grid = source.Description.Grid;
            if ((double)grid.Rows * grid.Columns * source.Description.Scenes.Count < 100_000)
            {
                Assert.Equal(source.Description.Scenes.Count, SeriesLoader.Load(source, PixelWindow.Whole(grid)).Count);
            }
        }
    }
}
