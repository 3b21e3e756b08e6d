using Dineof.Synthetic;
using Dineof.Validation;
using MathNet.Numerics.LinearAlgebra;

namespace Dineof.Tests.Validation;

public sealed class PrescribedOiTests
{
    [Fact]
    public void The_local_analysis_equals_the_textbook_formula()
    {
        var random = new Random(1);
        List<SuperObservation> points = [.. Enumerable.Range(0, 50).Select(
            _ => new SuperObservation(random.Next(40), random.Next(40), random.Next(3), random.NextSingle()))];
        double Correlation(SuperObservation a, SuperObservation b) =>
            Math.Exp(-(double.Hypot(a.Row - b.Row, a.Column - b.Column) / 15) - (Math.Abs(a.Days - b.Days) / 2));
        var covariance = Matrix<double>.Build.Dense(50, 50, (i, j) => Correlation(points[i], points[j]) + (i == j ? 0.1 : 0));
        var towards = Vector<double>.Build.Dense(50, i => Correlation(points[i], new(20, 21, 0, 0)));
        var weights = covariance.Cholesky().Solve(towards);
        var analysis = new LocalAnalysis(15, 2, 0.1f, 60);

        analysis.Analyse(points, [(3, 4), (20, 21)]);
        var (anomaly, unexplained) = analysis[1];

        Assert.Equal(weights.Zip(points, (weight, point) => weight * point.Anomaly).Sum(), anomaly, 1e-4);
        Assert.Equal(1 - weights.DotProduct(towards), unexplained, 1e-4);
    }

    [Fact]
    public void The_rings_hold_each_observation_once()
    {
        var series = new SyntheticSea(32, 32, 4, landFraction: 0).TruthSeries();
        var found = new List<SuperObservation>();

        new AnomalyTable(series, 1, new(series), 0).Collect(16, 16, 2, 8, found);

        Assert.Equal(16 + 12 + 12, found.DistinctBy(each => (each.Row, each.Column)).Count());
        Assert.Equal((15.5f, 15.5f), (found.Average(each => each.Row), found.Average(each => each.Column)));
    }

    [Fact]
    public void It_beats_the_pixel_mean_and_its_error_grows_into_the_cloud()
    {
        var options = new ValidationOptions { Repeats = 1, Methods = [ValidationMethod.PrescribedOi, ValidationMethod.PixelMean] };
        var methods = new Validator([new(new SyntheticSea(60, 80, 30).Series())], options)
            .Run(null, TestContext.Current.CancellationToken).Methods;

        Assert.InRange(methods[0].Overall.Rms / methods[1].Overall.Rms, 0, 0.7);
        Assert.True(methods[0].ByDepth[3].StatedError > 1.2 * methods[0].ByDepth[0].StatedError);
    }

    [Fact]
    public void An_empty_scene_lies_between_its_neighbours()
    {
        var oi = new PrescribedOi(new(1, 2, [[10, 11], [float.NaN, float.NaN], [14, 15]], [0, 1, 4]), new());

        Assert.Equal([11, 12], oi.Estimate(1, [0, 1]).Values.Select(value => Math.Round(value, 3)));
    }
}
