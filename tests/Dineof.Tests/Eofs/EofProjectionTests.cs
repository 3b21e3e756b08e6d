using Dineof.Eofs;
using static Dineof.Tests.Eofs.Fields;

namespace Dineof.Tests.Eofs;

public sealed class EofProjectionTests
{
    [Theory]
    [InlineData(ComplexForm.None, 1, false)]
    [InlineData(ComplexForm.None, 1, true)]
    [InlineData(ComplexForm.Hilbert, 1, false)]
    [InlineData(ComplexForm.None, 5, false)]
    public void Cloudy_scenes_get_almost_the_amplitudes_of_clear_ones(ComplexForm form, int lags, bool varimax)
    {
        var result = EofAnalyzer.Analyze(
            TwoModes(60, 200), new() { Modes = lags > 1 ? 4 : 2, Complex = form, Lags = lags, Varimax = varimax });
        var clear = TwoModes(60, 54, seed: 2);
        var cloudy = Of(60, 54, (p, t) => (p + (7 * t)) % 60 < 30 ? double.NaN : clear[t][p]);

        var (exact, estimated) = (result.Project(clear), result.Project(cloudy));

        var errors = exact[0].Real.Zip(estimated[0].Real, (a, b) => a - b).Skip(lags);
        Assert.InRange(Rms(errors) / Rms(exact[0].Real.Skip(lags)), 1e-6, 0.05);
        AssertClose(Scene(clear, 20), estimated.Reconstruct(20), 0.35);
    }

    [Fact]
    public void One_part_of_a_vector_is_estimated_from_the_other()
    {
        EofVariable[] parts = [new(Of(24, 60, (p, t) => Math.Cos((p / 4.0) - t))), new(Of(24, 60, (p, t) => Math.Sin((p / 4.0) - t)))];
        var result = Analyze(parts, new() { Complex = ComplexForm.Vector, Modes = 1 });

        var projected = result.Project(parts[0].Data.Series, Of(24, 60, (_, _) => double.NaN));

        AssertClose(Scene(parts[1].Data.Series, 5), projected.Reconstruct(5, variable: 1), 1e-4);
    }

    [Fact]
    public void An_empty_scene_is_the_mean_carried_on_by_the_trend()
    {
        var result = EofAnalyzer.Analyze(Of(3, 41, (p, t) => (0.5 * t) + (p * double.CosPi(t))), new() { Detrend = true });

        var projected = result.Project(Of(3, 1, (_, _) => double.NaN, [100]));

        Assert.Equal(0, projected[0].Real[0]);
        AssertClose([50, 50, 50], projected.Reconstruct(0), 0.1);
    }

    [Fact]
    public void Scenes_that_do_not_fit_the_modes_are_refused()
    {
        var result = EofAnalyzer.Analyze(TwoModes(6, 30), new() { Lags = 4 });

        Assert.Contains("1 by 7", Assert.Throws<InvalidInputException>(() => result.Project(TwoModes(7, 30))).Message);
        Assert.Contains("at least 4", Assert.Throws<InvalidInputException>(() => result.Project(TwoModes(6, 3))).Message);
    }
}
