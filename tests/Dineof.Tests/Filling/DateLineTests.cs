using CsCheck;
using Dineof.Filling;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Tests.Filling;

public class DateLineTests
{
    private const int Rows = 24, Scenes = 12;

    [Fact]
    public void Distances_on_a_ring_are_those_in_the_middle_of_three_copies() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[3, 20], Gen.Int).ForAll(
            (rows, columns, seed) =>
            {
                var random = new Random(seed);
                float[] ring = [.. Enumerable.Range(0, rows * columns).Select(_ => random.Next(15) == 0 ? 0 : float.PositiveInfinity)];
                float[] copies = [.. ring.Chunk(columns).SelectMany(row => row.Concat(row).Concat(row))];

                DistanceMap.Spread(ring, rows, columns, wraps: true);
                DistanceMap.Spread(copies, rows, 3 * columns);

                Assert.Equal(copies.Chunk(3 * columns).SelectMany(row => row[columns..(2 * columns)]), ring);
            },
            iter: 100);

    [Theory]
    [InlineData(48)]
    [InlineData(45)]
    public void A_cloud_at_the_edge_of_a_global_grid_is_filled_as_well_as_one_in_its_middle(int columns)
    {
        double EdgeError(int turn, bool wraps)
        {
            var (truth, observed) = World(columns, turn, wraps);
            var filled = GapFiller.Fill(observed, new() { MaxModes = 2, Threads = 1 }).Variables[0];
            var values = filled.Read(5);
            return KnownField.Rms(Enumerable.Range(0, Rows).Select(row => (row * columns) + turn).Select(
                pixel => (double)values[pixel] - truth[5][pixel]));
        }

        // Each place draws other folds, which moves its error by a tenth.
        var inMiddle = Enumerable.Range(1, 7).Average(step => EdgeError(turn: 4 * step, wraps: true));

        Assert.InRange(EdgeError(turn: 0, wraps: true) / inMiddle, 0.7, 1.3);
        Assert.True(EdgeError(turn: 0, wraps: false) > 2 * inMiddle);
    }

    [Fact]
    public void Turning_a_global_grid_by_whole_blocks_turns_its_optimal_interpolation()
    {
        float[] Estimate(int turn) => new PrescribedOi(World(48, turn, wraps: true).Observed, new() { Length = 4 })
            .Estimate(5, [.. Enumerable.Range(0, Rows).Select(row => (row * 48) + turn)]).Values;

        Assert.All(Estimate(0).Zip(Estimate(24)), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void Turning_a_global_grid_turns_the_medians_that_outliers_are_judged_by()
    {
        float[] Departures(int turn)
        {
            using var workers = new Workers(1, CancellationToken.None);
            var field = FieldPacker.Pack([new(World(48, turn, wraps: true).Observed)], normalise: true, workers);
            var median = new LocalMedian(new(field.Parts[0]));
            median.Load(field.Values[0], field.Observed[0]);
            return [.. Enumerable.Range(0, Rows * 48).Select(pixel => median.DepartureAt((pixel / 48 * 48) + ((pixel + turn) % 48)))];
        }

        Assert.All(Departures(0).Zip(Departures(17)), pair => Assert.Equal(pair.First, pair.Second, 1e-4));
    }

    /// <summary>Random waves. In the sixth scene, a cloud covers eight columns from column <paramref name="turn"/> on.</summary>
    private static (float[][] Truth, SceneSeries Observed) World(int columns, int turn, bool wraps)
    {
        var random = new Random(1);
        int Meridian(int pixel) => ((pixel % columns) - turn + columns) % columns;
        float[] Scene(double[] phases) =>
        [
            .. Enumerable.Range(0, Rows * columns).Select(pixel => (float)phases.Select((phase, wave) =>
                Math.Sin((2 * Math.PI * (1 + (wave % 3)) * Meridian(pixel) / columns) + (0.05 * wave * (pixel / columns)) + phase)).Sum()),
        ];
        float[][] truth =
            [.. Enumerable.Range(0, Scenes).Select(_ => Scene([.. Enumerable.Range(0, 9).Select(_ => 7 * random.NextDouble())]))];
        var observed = truth.Select((scene, t) => scene.Select((value, pixel) => t == 5 && Meridian(pixel) < 8 ? float.NaN : value));
        return (truth, new(Rows, columns, [.. observed.Select(scene => scene.ToArray())]) { WrapsAround = wraps });
    }
}
