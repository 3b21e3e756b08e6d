using Dineof.Eofs;
using static Dineof.Tests.Eofs.Fields;

namespace Dineof.Tests.Eofs;

public sealed class EofForecastTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(6, 4)]
    public void Oscillations_are_carried_on_far_better_than_by_persistence(int lags, int modes)
    {
        var whole = TwoModes(20, 305);

        var forecast = EofAnalyzer.Analyze(Of(20, 300, (p, t) => whole[t][p]), new() { Modes = modes, Lags = lags }).Forecast(5);

        Assert.Equal([300, 301, 302, 303, 304], forecast.Pcs.Days);
        AssertClose(Scene(whole, 300), forecast.Pcs.Reconstruct(0), 0.3);
        AssertClose(Scene(whole, 304), forecast.Pcs.Reconstruct(4), 0.3);
        Assert.All(forecast.Hindcast, lead => Assert.InRange(lead.Skill, 0.98, 1));
    }

    [Fact]
    public void A_rotating_vector_is_carried_on_in_its_own_sense()
    {
        EofVariable[] parts = [new(Of(2, 90, (_, t) => double.CosPi(t / 5.0))), new(Of(2, 90, (_, t) => double.SinPi(t / 5.0)))];

        var pcs = Analyze(parts, new() { Complex = ComplexForm.Vector }).Forecast(3).Pcs;

        Assert.Equal(double.SinPi(92 / 5.0), pcs.Reconstruct(2, variable: 1)[0], 1e-3);
    }

    [Fact]
    public void Red_noise_has_the_skill_and_error_that_theory_gives()
    {
        var (random, state) = (new Random(1), 0.0);

        var forecast = EofAnalyzer.Analyze(Of(1, 6000, (_, _) => state = (0.6 * state) + Gauss(random))).Forecast(2);

        // The skill at lead h is (1 - r^h)/2.
        Assert.Equal(1, forecast.Orders[0]);
        AssertClose([0.2, 0.32], forecast.Hindcast.Select(lead => lead.Skill), 0.03);
        AssertClose([1, Math.Sqrt(1.36)], forecast.Errors[0], 0.05);
    }

    [Fact]
    public void The_hindcast_does_not_learn_from_what_it_is_tested_on()
    {
        var noise = Noise(1, 300, 1);

        var forecast = EofAnalyzer.Analyze(Of(1, 300, (_, t) => t < 200 ? noise[t][0] : 5 * Math.Sin(0.3 * t))).Forecast(1);

        Assert.True(forecast.Orders[0] > 0);
        Assert.True(forecast.Hindcast[0].Skill < 0);
        Assert.Contains("no better than persistence", Assert.Single(forecast.Warnings));
    }

    [Fact]
    public void A_forecast_whose_skill_cannot_be_measured_is_refused()
    {
        var hilbert = EofAnalyzer.Analyze(TwoModes(4, 30), new() { Complex = ComplexForm.Hilbert });

        Assert.Contains(
            "1 to 7 steps", Assert.Throws<InvalidInputException>(() => EofAnalyzer.Analyze(TwoModes(4, 30)).Forecast(8)).Message);
        Assert.Contains("looks ahead", Assert.Throws<InvalidInputException>(() => hilbert.Forecast(1)).Message);
    }
}
