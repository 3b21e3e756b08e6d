using CsCheck;
using Dineof.Filling.Modes;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace Dineof.Tests.Filling;

public sealed class RoundTests : IDisposable
{
    private readonly Workers _workers = new(1);

    public void Dispose() => _workers.Dispose();

    [Theory]
    [InlineData(8, 3, 0.0, 1, 1e-5)]
    [InlineData(8, 3, 0.0, 20, 1e-4)]
    [InlineData(37, 3, 0.0, 20, 2e-3)]
    [InlineData(37, 3, 0.01, 60, 2e-3)]
    [InlineData(37, 2, 0.3, 150, 2e-3)]
    public void Rounds_follow_a_plain_double_precision_version(int scenes, int modes, double alpha, int rounds, double within)
    {
        var field = FieldPacker.Pack([new(KnownField.LowRank(4, 23, 31, scenes).Observed)], true, _workers);
        double[] days = [.. Enumerable.Range(0, scenes).Select(t => (2.0 * t) + (t % 3 == 0 ? 0.9 : 0))];
        var plain = Matrix<double>.Build.Dense(field.SeaPixels, scenes, (pixel, scene) => field.Values[scene][pixel]);
        var panels = new ResidentPanels(field.Values, field.Observed, _workers);
        panels.Load();
        var svd = new TruncatedSvd(field.Values, new(days, alpha, 3), modes, _workers, panels);
        svd.Settle(6);
        for (var round = 0; round < rounds; round++)
        {
            svd.Round();
            PlainDineof.Round(plain, (pixel, scene) => !field.Observed[scene].Has(pixel), PlainDineof.Filter(days, alpha, 3), modes);
        }

        panels.Store();
        Assert.InRange(KnownField.Rms(plain.EnumerateIndexed().Select(at => at.Item3 - field.Values[at.Item2][at.Item1])), 0, within);
    }

    [Fact]
    public void A_pass_allocates_nothing_and_a_round_only_what_the_small_eigensolver_does()
    {
        var field = FieldPacker.Pack([new(KnownField.LowRank(3, 60, 60).Observed)], true, _workers);
        var panels = new ResidentPanels(field.Values, field.Observed, _workers);
        panels.Load();
        var pass = new FusedPass(field.Values, field.Width, 8, _workers, panels);
        var toLoadings = new WeightMatrix(3, 40);
        var toScenes = new WeightMatrix(40, 3);
        var svd = new TruncatedSvd(field.Values, new(field.Days, 0.01, 3), 3, _workers, panels);
        static long Allocated(Action act)
        {
            act();
            var before = GC.GetAllocatedBytesForCurrentThread();
            act();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Allocated(() => pass.Run(toLoadings, toScenes)));
        Assert.InRange(Allocated(() => svd.Round()), 0, DenseAlgebra.IsNative ? 0 : 1024);
    }

    [Fact]
    public void The_filter_and_its_transpose_equal_the_matrix_on_uneven_times() => Gen.Double[1, 5].Array[1, 12].ForAll(gaps =>
    {
        double[] days = [0, .. gaps.Select((_, i) => gaps.Take(i + 1).Sum())];
        var (filter, matrix) = (new TemporalFilter(days, 0.4, 3), PlainDineof.Filter(days, 0.4, 3));
        var series = Vector<double>.Build.Dense(days.Length, t => Math.Sin(3 * t) + 1);
        var (forward, transposed) = (series.ToArray(), series.ToArray());
        filter.Apply(forward);
        filter.ApplyTransposed(transposed);
        Assert.All(forward.Zip(matrix * series), pair => Assert.Equal(pair.Second, pair.First, 1e-12));
        Assert.All(transposed.Zip(matrix.TransposeThisAndMultiply(series)), pair => Assert.Equal(pair.Second, pair.First, 1e-12));
    }, iter: 30);

    [Fact]
    public void An_unstable_filter_is_refused_with_its_limit() =>
        Assert.Contains("at most 0.125", Assert.Throws<InvalidInputException>(() => new TemporalFilter([0, 0.5, 2], 0.2, 3))
            .Message, StringComparison.Ordinal);
}
