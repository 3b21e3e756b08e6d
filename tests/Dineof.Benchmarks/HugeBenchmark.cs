using System.Globalization;
using Dineof.Formats;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Synthetic;

namespace Dineof.Benchmarks;

/// <summary>
/// A cube of more values than a 32-bit count holds, filled in tiles by the real program. Most of it is land, which is read past and
/// written but not fitted. That saves hours and does not lower the peak, as long as some tiles are nearly all sea.
/// </summary>
internal sealed class HugeBenchmark : IBenchmark
{
    private const double MostBytes = 4e9;

    public string Name => "huge";

    public string Usage => "[SIDE SCENES TILE LAND] - peak memory of a tiled fill; by default 4096 130 512 0.97, which is over 2^31 values";

    public void Run(string[] arguments)
    {
        var (side, scenes, tile) = ((int)Argument(0, 4096), (int)Argument(1, 130), (int)Argument(2, 512));
        var sea = new SyntheticSea(side, side, scenes, landFraction: Argument(3, 0.97));
        var folder = Directory.CreateTempSubdirectory("dineof-huge-");
        try
        {
            var (cube, output) = (Path.Combine(folder.FullName, "cube.nc"), Path.Combine(folder.FullName, "out"));
            SyntheticCube.Write(sea, cube, OutputFormat.NetCdf);
            var values = (long)side * side * scenes;
            Console.WriteLine(
                $"{values:N0} values, {(double)values / (1L << 31):0.###} times 2^31; {sea.Sea.AsSpan().Count(true):N0} sea pixels");
            Console.WriteLine($"The wettest tile of {tile} pixels is {WettestShare(sea, tile):P0} sea");

            var cost = ProcessCost.OfFill(folder.FullName, "--tile-size", $"{tile}");
            Console.WriteLine($"The fill took {cost}");
            var peak = cost.PeakBytes;
            Console.WriteLine(
                $"Peak memory {peak / 1e9:0.00} GB, {peak / MostBytes:0.00} of the bound; the cube alone is {4 * values / 1e9:0.00} GB");
            CheckLastScene(sea, Path.Combine(output, "filled.nc"));
            Require(peak <= MostBytes, "The fill took more than 4 GB.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        double Argument(int place, double fallback) =>
            place < arguments.Length ? double.Parse(arguments[place], CultureInfo.InvariantCulture) : fallback;
    }

    private static double WettestShare(SyntheticSea sea, int size) =>
        new Tiling.TileLayout([new(sea.Rows, sea.Columns, sea.Sea)], sea.Count, new() { Size = size }).Tiles
            .Max(boxes => boxes[0].Crop(sea.Sea, sea.Columns).Average(isSea => isSea ? 1.0 : 0));

    /// <summary>The last scene is where an index that overflowed would show.</summary>
    private static void CheckLastScene(SyntheticSea sea, string path)
    {
        using var source = SceneSources.Open([$"{path}#sst"], new());
        var (filled, observed, truth) = (new float[sea.Sea.Length], sea.Observed(sea.Count - 1), sea.Truth(sea.Count - 1));
        source.Read(sea.Count - 1, PixelWindow.Whole(source.Description.Grid), filled);
        Require(filled.Select(float.IsFinite).SequenceEqual(sea.Sea), "The last scene's values are not where the sea is.");
        Require(filled.Zip(observed).All(pixel => float.IsNaN(pixel.Second) || pixel.First == pixel.Second), "Observations were changed.");
        var gaps = Enumerable.Range(0, filled.Length).Where(pixel => sea.Sea[pixel] && float.IsNaN(observed[pixel]));
        var error = Math.Sqrt(gaps.Average(pixel => Math.Pow(filled[pixel] - truth[pixel], 2)));
        Console.WriteLine($"The last scene is complete, with an RMS error of {error:0.000} °C in its gaps");
    }

    private static void Require(bool holds, string failure)
    {
        if (!holds)
        {
            throw new InvalidOperationException(failure);
        }
    }
}
