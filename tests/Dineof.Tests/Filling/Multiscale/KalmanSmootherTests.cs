using Dineof.Filling.Multiscale.Kriging;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Dineof.Tests.Filling.Multiscale;

public class KalmanSmootherTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_gives_what_dense_kriging_gives_on_uneven_times_with_gaps(int seed)
    {
        var random = new Random(seed);
        double Draw(double most) => most * (0.05 + random.NextDouble());
        var covariance = new TimeCovariance(Draw(0.1), Draw(1), Draw(5), Draw(1), Draw(20), seed % 2 * Draw(10), Draw(1), Draw(0.3));
        var day = 0.0;
        double[] days = [.. Enumerable.Range(0, random.Next(2, 40)).Select(_ => day += Draw(3))];
        double[] values = [.. days.Select(_ => Normal.Sample(random, 0, 1))];
        double[] noise = [.. days.Select(_ => random.Next(3) switch { 0 => 0, 1 => Draw(1), _ => KalmanSmoother.Missing })];
        var predictions = new System.Numerics.Vector<double>[days.Length];
        var variances = new System.Numerics.Vector<double>[days.Length];
        var smoother = KalmanSmoother.For([covariance], days);

        smoother.LeaveOneOut(TimeSeries.Of(values, noise), predictions, variances);

        var dense = Dense(covariance, days) + Matrix<double>.Build.DenseOfDiagonalArray(noise);
        var inverse = dense.Cholesky().Solve(Matrix<double>.Build.DenseIdentity(days.Length));
        var weighted = inverse * CreateVector.Dense(values);
        for (var scene = 0; scene < days.Length; scene++)
        {
            Assert.Equal(values[scene] - (weighted[scene] / inverse[scene, scene]), predictions[scene][0], 1e-6);
            Assert.Equal((1 / inverse[scene, scene]) - noise[scene], variances[scene][TimeSeries.Lanes - 1], 1e-6);
        }

        var deviance = weighted.DotProduct(CreateVector.Dense(values)) + dense.Cholesky().DeterminantLn;
        Assert.Equal(deviance, smoother.Deviance(TimeSeries.Of(values, noise))[0], 1e-6);
    }

    [Theory]
    [InlineData(0.01, 1, 8, 0.01, 30)]
    [InlineData(0.001, 0.01, 3, 1, 6)]
    [InlineData(0.5, 0.2, 2, 0.3, 20)]
    public void The_fit_finds_the_variogram_that_made_the_series(double nugget, double rough, double roughDays, double smooth, double days)
    {
        var truth = new TimeCovariance(nugget, rough, roughDays, smooth, days, 0, 0, 0);
        var random = new Random(1);
        double[] times = [.. Enumerable.Range(0, 200).Select(day => (double)day)];
        var root = Dense(truth, times).Cholesky().Factor;
        var sample = Enumerable.Range(0, 64 / TimeSeries.Lanes).Select(_ => new TimeSeries(times.Length)).ToArray();
        for (var pixel = 0; pixel < 64; pixel++)
        {
            var values = root * CreateVector.Dense(times.Length, _ => Normal.Sample(random, 0, 1));
            for (var scene = 0; scene < times.Length; scene++)
            {
                var noise = random.Next(3) == 0 ? KalmanSmoother.Missing : 0;
                sample[pixel / TimeSeries.Lanes].Set(scene, pixel % TimeSeries.Lanes, noise > 0 ? 0 : values[scene], noise);
            }
        }

        var found = CovarianceFit.Shared(sample, times, cycleDays: 0);

        Assert.All([1.0, 3, 10], lag => Assert.InRange(found.Variogram(lag) / truth.Variogram(lag), 0.75, 1.33));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_lane_gets_the_covariance_that_it_would_get_alone(int seed)
    {
        var random = new Random(seed);
        double[] days = [.. Enumerable.Range(0, 60).Select(day => day + (0.5 * random.Next(2)))];
        var together = new TimeSeries(days.Length);
        List<TimeCovariance> alone = [];
        for (var lane = 0; lane < TimeSeries.Lanes; lane++)
        {
            var (walk, step) = (0.0, random.NextDouble());
            var values = Array.ConvertAll(days, _ => (walk += Normal.Sample(random, 0, step)) + Normal.Sample(random, 0, 0.3));
            Array.ForEach([.. values.Index()], value => together.Set(value.Index, lane, value.Item, noise: 0));
            alone.AddRange(CovarianceFit.OfEachLane(TimeSeries.Of(values, new double[days.Length]), lanes: 1, days, seed % 2 * 20));
        }

        Assert.Equal(alone, CovarianceFit.OfEachLane(together, TimeSeries.Lanes, days, seed % 2 * 20));
    }

    [Fact]
    public void One_hazy_scene_hardly_moves_the_level_of_the_gap_beside_it()
    {
        var covariance = new TimeCovariance(Nugget: 0.01, RoughVariance: 1e-6, 1, SmoothVariance: 0.05, SmoothDays: 10, 0, 0, 0);
        double[] days = [.. Enumerable.Range(0, 30).Select(day => (double)day)];
        var levels = TimeSeries.Of(
            Array.ConvertAll(days, day => day == 15 ? -1.0 : 0), Array.ConvertAll(days, day => day == 14 ? KalmanSmoother.Missing : 0));
        var gaussian = new System.Numerics.Vector<double>[days.Length];
        KalmanSmoother.For([covariance], days).LeaveOneOut(levels, gaussian, new System.Numerics.Vector<double>[days.Length]);

        Assert.InRange(gaussian[14][0], -1, -0.1);
        Assert.InRange(LevelKriging.Predict(levels, covariance, days)[14].Level, -0.03, 0);
    }

    /// <summary>The covariance as its formulas give it, with the unknown mean.</summary>
    private static Matrix<double> Dense(TimeCovariance c, double[] days) => Matrix<double>.Build.Dense(days.Length, days.Length, (i, j) =>
    {
        var lag = Math.Abs(days[i] - days[j]);
        var phase = 2 * Math.PI * lag / c.CycleDays;
        return c.Spread + (i == j ? c.Nugget : 0)
            + (c.RoughVariance * Math.Exp(-lag / c.RoughDays))
            + (c.SmoothVariance * (1 + (lag / c.SmoothDays)) * Math.Exp(-lag / c.SmoothDays))
            + (c.CycleDays > 0 ? (c.FirstHarmonic * Math.Cos(phase)) + (c.SecondHarmonic * Math.Cos(2 * phase)) : 0);
    });
}
