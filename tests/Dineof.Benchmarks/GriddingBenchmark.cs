using Dineof.Cli.Tests.Observations;
using Dineof.Formats;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Writing;
using Dineof.Workflows;
using Dineof.Workflows.Observations;

namespace Dineof.Benchmarks;

internal sealed class GriddingBenchmark : IBenchmark
{
    /// <summary>The runtime goes on compiling through the first ten or so, which the processor time includes.</summary>
    private const int Rounds = 30;

    /// <summary>What a gridding of GHRSST's or NASA's granules has to read. Times are read only where a granule spans two steps.</summary>
    private static readonly string[] Layers =
    [
        "lat", "lon", "sea_surface_temperature", "quality_level", "l2p_flags", "sea_ice_fraction",
        "latitude", "longitude", "chlor_a", "l2_flags",
    ];

    public string Name => "gridding";

    public string Usage => "[FOLDER W,S,E,N,STEP]: gridding granules against decoding them, and its memory against their number";

    public void Run(string[] arguments)
    {
        if (arguments is [var given, var grid])
        {
            Compare(given, grid);
            return;
        }

        var folder = Directory.CreateTempSubdirectory("dineof-gridding").FullName;
        try
        {
            Arrive(folder, 0, 8);
            foreach (var step in (string[])["0.05", "0.02", "0.01"])
            {
                Compare(folder, $"2,22,21,40,{step}");
            }

            var made = 8;
            foreach (var count in (int[])[8, 32, 128])
            {
                Arrive(folder, made, made = count);
                var cost = ProcessCost.Measure(
                    folder, ProcessCost.Dineof, "inspect", folder, "--grid", "2,22,21,40,0.05", "--step", "1d", "--log-level", "error");
                Console.WriteLine($"inspect of {count,3} granules: {cost}");
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Synthetic granules of a million pixels of 0.015°, two a day and half cloudy, compressed as real ones are.</summary>
    private static void Arrive(string folder, int first, int end)
    {
        for (var index = first; index < end; index++)
        {
            var random = new Random(index);
            var phase = index;
            new SyntheticSwath(new DateTime(2024, 1, 1, 1, 30, 0).AddHours(12 * index))
            {
                Lines = 1000,
                Pixels = 1000,
                PixelSize = 0.015,
                Heading = 10 + random.NextDouble(),
                Temperature = (latitude, longitude) => Math.Sin(latitude + phase) * Math.Sin(1.3 * longitude) > 0
                    ? double.NaN
                    : 320 - latitude + (0.5 * random.NextDouble()),
            }.Save(folder, OutputFormat.NetCdf);
        }
    }

    /// <summary>The least CPU time of several rounds, on one thread.</summary>
    private static void Compare(string folder, string grid)
    {
        var edges = Array.ConvertAll(grid.Split(','), text => double.Parse(text, null));
        var input = new InputOptions(folder) { Grid = new(edges[0], edges[1], edges[2], edges[3], edges[4]), Step = "1d" };
        var rounds = Enumerable.Range(0, Rounds)
            .Select(_ => (Decoding: Time(() => Decode(folder)), Gridding: Time(() => Grid(input)))).ToList();
        var decoding = rounds.Min(round => round.Decoding);
        var gridding = rounds.Min(round => round.Gridding);
        Console.WriteLine(
            $"cells of {edges[4]}°: decoding {decoding:0} ms, with gridding {gridding:0} ms of CPU: {gridding / decoding:0.00} times");
    }

    private static double Time(Action work)
    {
        var started = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - started).TotalMilliseconds;
    }

    /// <summary>Into buffers that are used again, as fresh memory would cost half as much as the decoding itself.</summary>
    private static void Decode(string folder)
    {
        foreach (var path in Directory.GetFiles(folder, "*.nc"))
        {
            using var file = NetCdfFile.Open(path);
            foreach (var variable in file.Variables.Where(variable => Layers.Contains(variable.Name)))
            {
                using var values = new Rented<float>(variable.Shape.Aggregate(1, (count, length) => count * length));
                variable.ReadFloats(new int[variable.Shape.Length], variable.Shape, values.Span);
            }
        }
    }

    /// <summary>All that comes before a fit: headers, quality rules, binning, and the composites' way to disk and back.</summary>
    private static void Grid(InputOptions input)
    {
        using var inputs = new ObservationPath(input, threads: 1).Open();
        var source = inputs.Variables[0].Source;
        var grid = source.Description.Grid;
        var values = new float[grid.Rows * grid.Columns];
        for (var scene = 0; scene < source.Description.Scenes.Count; scene++)
        {
            source.Read(scene, new(0, 0, grid.Rows, grid.Columns), values);
        }
    }
}
