using System.Diagnostics;
using System.Globalization;
using Dineof.Filling;
using Dineof.Formats;
using Dineof.Formats.Catalogue;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Benchmarks;

/// <summary>Writes one synthetic product in every format. The maps are made beforehand, so only the writers are timed.</summary>
internal sealed class WritingBenchmark : IBenchmark
{
    private const int DistinctScenes = 8;

    public string Name => "write";

    public string Usage =>
        "[ROWS COLUMNS SCENES [FOLDER]]: each format's processor time and size beside NetCDF-3's; a folder keeps the files";

    public void Run(string[] arguments)
    {
        int[] size = arguments.Length < 3
            ? [300, 400, 105]
            : Array.ConvertAll(arguments[..3], text => int.Parse(text, CultureInfo.InvariantCulture));
        var root = arguments.Length > 3 ? Directory.CreateDirectory(arguments[3]) : Directory.CreateTempSubdirectory("dineof-write");
        var sea = new SyntheticSea(size[0], size[1], DistinctScenes);
        (double Seconds, long Bytes)? plain = null;
        foreach (var format in new[] { OutputFormat.NetCdf3, OutputFormat.NetCdf, OutputFormat.GeoTiff, OutputFormat.Ghrsst })
        {
            // The first, short write compiles the code.
            var folder = root.CreateSubdirectory(format.ToString());
            ProductWriters.For(format).Write(Product(sea, 1), folder.FullName, null, CancellationToken.None);
            var product = Product(sea, size[2]);
            var (started, allocated) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());
            ProductWriters.For(format).Write(product, folder.FullName, null, CancellationToken.None);
            var seconds = (Environment.CpuUsage.TotalTime - started).TotalSeconds;
            var bytes = folder.EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
            plain ??= (seconds, bytes);
            Console.WriteLine(
                $"{format,-8} {seconds,7:0.00} s ({seconds / plain.Value.Seconds:0.0} times), " +
                $"{bytes / 1e6,8:0.0} MB ({(double)bytes / plain.Value.Bytes:0.00}), " +
                $"allocated {(GC.GetTotalAllocatedBytes() - allocated) / 1e6:0} MB, " +
                $"peak so far {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB");
        }

        if (arguments.Length <= 3)
        {
            root.Delete(recursive: true);
        }
    }

    private static FilledProduct Product(SyntheticSea sea, int scenes)
    {
        var series = new SeriesDescription
        {
            Format = SourceFormat.NetCdf4,
            Variable = "sst",
            Attributes = Attributes.Empty.With("units", "degree_C"),
            GlobalAttributes = Attributes.Empty.With("title", "synthetic"),
            Grid = new(Degrees("lat", sea.Rows), Degrees("lon", sea.Columns)) { IsGeographic = true },
            Time = new("time", Attributes.Empty.With("units", "days since 1970-01-01")),
            Scenes =
                [.. Enumerable.Range(0, scenes).Select(day => new SceneInfo("synthetic.nc", DateTime.UnixEpoch.AddDays(day), day, day))],
        };
        return new([new(series, new RepeatingField(sea, scenes), Transform.None)], new("0", DateTime.UnixEpoch, "benchmark", "{}", []));

        static Axis Degrees(string name, int length) =>
            new(name, length, [.. Enumerable.Range(0, length).Select(cell => 0.01 * cell)], Attributes.Empty);
    }

    /// <summary>A few scenes over and over: the truth as values and errors, and the cloudy scenes as scores.</summary>
    private sealed class RepeatingField(SyntheticSea sea, int scenes) : IFilledField
    {
        private readonly float[][] _whole = [.. Enumerable.Range(0, DistinctScenes).Select(sea.Truth)];
        private readonly float[][] _cloudy = [.. Enumerable.Range(0, DistinctScenes).Select(sea.Observed)];

        public int Rows => sea.Rows;

        public int Columns => sea.Columns;

        public int Count => scenes;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into) =>
            (layer == FillLayer.OutlierScore ? _cloudy : _whole)[scene % DistinctScenes].AsSpan(firstRow * Columns, into.Length)
                .CopyTo(into);

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
        {
            var cloudy = _cloudy[scene % DistinctScenes].AsSpan(firstRow * Columns);
            for (var pixel = 0; pixel < into.Length; pixel++)
            {
                into[pixel] = float.IsNaN(cloudy[pixel]) ? PixelStatus.Filled : PixelStatus.None;
            }
        }
    }
}
