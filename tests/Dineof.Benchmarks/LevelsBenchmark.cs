using System.Numerics.Tensors;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Synthetic;
using Dineof.Workflows.Sample;

namespace Dineof.Benchmarks;

/// <summary>What a value costs in a synthetic series of few bands and in one of many.</summary>
internal sealed class LevelsBenchmark : IBenchmark
{
    private const int Scenes = 30, Few = 3, Many = 192;

    public string Name => "levels";

    public string Usage => $"DINEOF: that program's time for each value, in {Few} bands and in {Many}";

    public void Run(string[] arguments)
    {
        if (arguments is not [var program])
        {
            throw new ArgumentException($"Usage: {Name} {Usage}", nameof(arguments));
        }

        // The last has as many values as the second, so that the start of the process weighs the same in both.
        foreach (var (bands, side) in new[] { (Few, 64), (Many, 64), (Few, 512) })
        {
            var folder = Directory.CreateTempSubdirectory("dineof-levels-");
            try
            {
                Write(new(side, side, Scenes), bands, Path.Combine(folder.FullName, "in.nc"));
                var cost = ProcessCost.Measure(folder.FullName, program, ["fill", "in.nc", "--output", "out", "--log-level", "error"]);
                var values = (double)bands * side * side * Scenes;
                Console.WriteLine($"{bands} bands of {side} by {side}: {cost.Seconds:0.0} s, {1e9 * cost.Seconds / values:0} ns a value.");
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    /// <summary>Each band is the same scene in a scale of its own.</summary>
    private static void Write(SyntheticSea sea, int bands, string path)
    {
        var description = SampleFiles.Describe(sea) with { Levels = new(new Axis("band", bands, Values: null, Attributes.Empty)) };
        var document = new NetCdfDocument();
        var (time, grid) = (document.AddTime(description), document.AddGrid(description));
        document.AddRows<float>("reflectance", [time, .. grid.Dimensions], Attributes.Empty, (plane, row, into) =>
        {
            sea.Observe(plane / bands, into, row);
            TensorPrimitives.Divide(into, 1 + (plane % bands), into);
        });
        document.Save(path, OutputFormat.NetCdf3);
    }
}
