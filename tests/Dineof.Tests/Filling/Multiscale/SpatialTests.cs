using CsCheck;
using Dineof.Filling;
using Dineof.Filling.Multiscale.Spatial;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;
using MathNet.Numerics.LinearAlgebra;

namespace Dineof.Tests.Filling.Multiscale;

public class SpatialTests
{
    private static readonly Gen<SpatialModel> Models = Gen.Select(
        Gen.OneOf(2.0, 30), Gen.OneOf(0.0, 1, 20), Gen.Double[-0.8, 0.8], Gen.Double[-0.8, 0.8], Gen.OneOf(1e-3, 0.3),
        (range, smoothness, alongRows, alongDiagonal, noise) => new SpatialModel(range, smoothness, alongRows, alongDiagonal, noise));

    [Fact]
    public void The_solver_gives_what_a_dense_solve_does() =>
        Gen.Select(Gen.OneOf(1, 2, 7, 12), Gen.OneOf(1, 5, 13), Models, Gen.Int).ForAll((rows, columns, model, seed) =>
    {
        var random = new Random(seed);
        var sea = Enumerable.Range(0, rows * columns).Select(pixel => pixel == 0 || random.NextDouble() > 0.15).ToArray();
        var scene = sea.Select((_, pixel) => pixel == 0 || random.Next(2) == 0 ? random.NextSingle() : float.NaN).ToArray();
        var series = new SceneSeries(rows, columns, [scene], sea: sea) { WrapsAround = random.Next(2) == 0 };
        var pixels = Enumerable.Range(0, sea.Length).Where(pixel => sea[pixel]).ToArray();

        var laplacian = Laplacian(series, pixels, model.Links());
        var one = Matrix<double>.Build.DenseIdentity(pixels.Length);
        var weight = Math.Min(1 / model.Noise, 100 * ScaleSum.Diagonal(model, depth: 0));
        var weights = Matrix<double>.Build.DenseOfDiagonalArray([.. pixels.Select(pixel => float.IsNaN(scene[pixel]) ? 0 : weight)]);
        var given = Vector<double>.Build.Dense([.. pixels.Select(pixel => float.IsNaN(scene[pixel]) ? 0.0 : scene[pixel])]);
        var exact = ((((model.Fading * one) + laplacian) * (one + (model.Smoothness * laplacian))) + weights)
            .Cholesky().Solve(weights * given);

        // A pond with no observation is hardly tied to any value, so the solver need not reach the exact one there.
        var solved = Krige(series, model);
        var misses = Vector<double>.Build.Dense([.. pixels.Select((pixel, i) => solved[pixel] - exact[i])]);
        var reached = (laplacian + (1e-6 * one) + weights).Cholesky().Solve(weights * Vector<double>.Build.Dense(pixels.Length, 1));
        Assert.InRange(KnownField.Rms(misses.Where((_, i) => reached[i] > 0.5)), 0, 0.03);
    }, iter: 60);

    [Fact]
    public void A_lake_is_solved_alike_however_much_land_lies_round_it_and_that_land_is_skipped()
    {
        // A power of two, so that the coarser grids' cells are the same.
        const int Side = 32, Wide = 8 * Side, Corner = (3 * Side * Wide) + (2 * Side);
        static bool IsLake(int row, int column) => double.Hypot(row - 15, column - 16) < 14;
        static float At(int row, int column) => row % 9 < 4 || column % 11 < 3 ? MathF.Sin((row / 5f) + (column / 7f)) : float.NaN;
        static SceneSeries Lake(int side, int corner)
        {
            var cells = Enumerable.Range(0, side * side)
                .Select(pixel => (Row: (pixel / side) - (corner / side), Column: (pixel % side) - (corner % side))).ToList();
            float[] scene = [.. cells.Select(cell => IsLake(cell.Row, cell.Column) ? At(cell.Row, cell.Column) : float.NaN)];
            return new(side, side, [scene], sea: [.. cells.Select(cell => IsLake(cell.Row, cell.Column))]);
        }

        var (alone, inland, model) = (Lake(Side, corner: 0), Lake(Wide, Corner), new SpatialModel(30, 1, 0, 0, 1e-3));

        IEnumerable<float> Solved(SceneSeries lake) => Krige(lake, model).Where((_, pixel) => lake.Sea[pixel]);
        Assert.All(Solved(alone).Zip(Solved(inland)), pair => Assert.Equal(pair.First, pair.Second, 0.01));
        var runs = LinkedGrid.Pyramid(Pack(inland).Parts[0], model.Links())[0].Runs;
        Assert.InRange(runs.Sum(run => run.End.Value - run.Start.Value), inland.SeaPixels, 2 * inland.SeaPixels);
    }

    [Fact]
    public void Nothing_crosses_a_wall_of_land_that_runs_along_a_diagonal()
    {
        const int Side = 40;
        static int Beyond(int pixel) => (pixel / Side) + (pixel % Side) - Side;
        var sea = Enumerable.Range(0, Side * Side).Select(pixel => Beyond(pixel) != 0).ToArray();
        var waves = Enumerable.Range(0, sea.Length).Select(pixel => MathF.Sin(((pixel / Side) - (pixel % Side)) / 4f)).ToArray();
        var scene = waves.Select((wave, pixel) => Beyond(pixel) < 0 ? 5 + wave : Beyond(pixel) > 20 ? 0 : float.NaN).ToArray();

        var filled = GapFiller.Fill(new SceneSeries(Side, Side, [scene], sea: sea)).Variables[0].Read(0);

        Assert.All(Enumerable.Range(0, sea.Length).Where(pixel => Beyond(pixel) > 0), pixel => Assert.Equal(0, filled[pixel], 0.1));
    }

    [Fact]
    public void A_smooth_model_carries_a_slope_into_a_gap()
    {
        static float Ridge(int pixel) => 10 - (0.02f * MathF.Pow((pixel % 60) - 30, 2));
        var scene = Enumerable.Range(0, 20 * 60).Select(pixel => Math.Abs((pixel % 60) - 30) < 6 ? float.NaN : Ridge(pixel)).ToArray();
        float Crest(double smoothness) =>
            Krige(new(20, 60, [scene], sea: [.. scene.Select(_ => true)]), new(1000, smoothness, 0, 0, 1e-6))[(10 * 60) + 30];

        Assert.Equal(Ridge(24), Crest(smoothness: 0), 0.03);
        Assert.Equal(10, Crest(smoothness: 100), 0.05);
    }

    [Fact]
    public void The_variogram_of_a_membrane_is_the_resistance_of_a_square_net()
    {
        var variogram = ModelVariogram.Of(new(Range: 1000, Smoothness: 0, 0, 0, Noise: 0));

        Assert.Equal(0.25, variogram[Array.IndexOf(Lag.All, new(0, 1))], 0.005);
        Assert.Equal(1 / Math.PI, variogram[Array.IndexOf(Lag.All, new(1, -1))], 0.005);
        Assert.Equal(1 - (2 / Math.PI), variogram[Array.IndexOf(Lag.All, new(2, 0))], 0.01);
    }

    [Fact]
    public void A_fit_finds_a_model_with_the_variogram_that_it_is_given() => Models.ForAll(model =>
    {
        var variogram = ModelVariogram.Of(model);
        var found = VariogramFit.Of(new([.. variogram.Select(value => 7 * value)], [.. variogram.Select(_ => 10_000)]), mayFade: true);

        var ratios = ModelVariogram.Of(found).Zip(variogram, (ours, theirs) => ours / theirs).Take(24).ToArray();
        Assert.InRange(ratios.Max() / ratios.Min(), 1, 1.35);
    }, iter: 20);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    public void Streaks_give_their_direction_the_strongest_link(int down, int right)
    {
        var links = Learn(Streaks(new(down, right), slope: 0)).Links();

        Assert.Equal(Array.IndexOf(Lag.Directions, new(down, right)), Array.IndexOf(links, links.Max()));
    }

    [Fact]
    public void Fine_texture_has_a_short_range_unless_it_lies_on_a_broad_slope()
    {
        Assert.InRange(Learn(Streaks(new(0, 1), slope: 0)).Range, 1, 10);
        Assert.InRange(Learn(Streaks(new(0, 1), slope: 0.03f)).Range, 500, 1000);
    }

    /// <summary>Noise that is averaged over 2 by 2 pixels, and then over 5 in one direction.</summary>
    private static SceneSeries Streaks(Lag along, float slope)
    {
        const int Side = 128;
        var random = new Random(3);
        var noise = Enumerable.Range(0, Side * Side).Select(_ => random.NextSingle()).ToArray();
        float At(int pixel) => noise[(pixel + noise.Length) % noise.Length];
        float Block(int pixel) => At(pixel) + At(pixel + 1) + At(pixel + Side) + At(pixel + Side + 1);
        float Streak(int pixel) => Enumerable.Range(0, 5).Sum(step => Block(pixel + (step * ((along.Down * Side) + along.Right))));
        return new(Side, Side, [[.. noise.Select((_, pixel) => (Streak(pixel) / 2) + (slope * (pixel % Side)))]]);
    }

    private static PackedField Pack(SceneSeries series)
    {
        using var workers = new Workers(1, TestContext.Current.CancellationToken);
        return FieldPacker.Pack([new(series)], [(0, 1)], workers);
    }

    private static SpatialModel Learn(SceneSeries series)
    {
        var field = Pack(series);
        var measured = Semivariances.Measure(field.Parts[0], [new(field.Values[0], new float[field.Width], field.Observed[0])]);
        return VariogramFit.Of(measured, mayFade: true);
    }

    private static float[] Krige(SceneSeries series, SpatialModel model)
    {
        var part = Pack(series).Parts[0];
        var pyramid = LinkedGrid.Pyramid(part, model.Links());
        var solver = new SpatialSolver(pyramid, model, mostSteps: 300);
        int Place(int pixel) => pyramid[0].Place(pixel / series.Columns, pixel % series.Columns);
        foreach (var pixel in part.Pixels)
        {
            var value = series[0][pixel];
            solver.Set(Place(pixel), float.IsNaN(value) ? 0 : value, isObserved: !float.IsNaN(value));
        }

        var map = solver.Solve();
        return [.. Enumerable.Range(0, series.Sea.Length).Select(pixel => map[Place(pixel)])];
    }

    private static Matrix<double> Laplacian(SceneSeries series, int[] pixels, double[] links)
    {
        var laplacian = Matrix<double>.Build.Dense(pixels.Length, pixels.Length);
        int Node(int row, int column)
        {
            column = series.WrapsAround ? (column + series.Columns) % series.Columns : column;
            return column < 0 || column >= series.Columns ? -1 : Array.IndexOf(pixels, (row * series.Columns) + column);
        }

        foreach (var (from, pixel) in pixels.Index())
        {
            var (row, column) = Math.DivRem(pixel, series.Columns);
            foreach (var (step, weight) in Lag.Directions.Zip(links))
            {
                var to = Node(row + step.Down, column + step.Right);
                if (to >= 0 && (Node(row, column + step.Right) >= 0 || Node(row + step.Down, column) >= 0))
                {
                    laplacian[from, from] += weight;
                    laplacian[to, to] += weight;
                    laplacian[from, to] -= weight;
                    laplacian[to, from] -= weight;
                }
            }
        }

        return laplacian;
    }
}
