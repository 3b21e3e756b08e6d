using Dineof.Scenes;

namespace Dineof.Eofs.Preparation;

/// <summary>
/// The functions of time that are fitted to each pixel and removed: 1, t, then cos and sin of 2πht/year for each harmonic h.
/// </summary>
/// <param name="HasMean">False where nothing is removed.</param>
/// <param name="HasTrend">True where t is a term.</param>
/// <param name="Harmonics">The number of annual harmonics.</param>
/// <param name="Origin">The day at which t is 0.</param>
/// <param name="YearLength">In days.</param>
internal sealed record TimeTerms(bool HasMean, bool HasTrend, int Harmonics, double Origin, double YearLength)
{
    public int Count => (HasMean ? 1 : 0) + (HasTrend ? 1 : 0) + (2 * Harmonics);

    public static TimeTerms For(EofOptions options, IReadOnlyList<double> days, List<string> warnings)
    {
        var harmonics = options.SeasonalHarmonics;
        if (harmonics > 0)
        {
            var step = Spacing.UsualStep(days);

            // A harmonic needs two steps in its period. The allowance lets twelve months of uneven length resolve six.
            var resolved = (int)Math.Min((options.YearLength / step / 2) + 0.05, harmonics);
            if (resolved == 0 || days[^1] - days[0] + step < 0.95 * options.YearLength)
            {
                throw new InvalidInputException(
                    $"A seasonal cycle needs a whole year, with two time steps or more, but these span {days[^1] - days[0]:0} days "
                    + $"in steps of {step:G3}. Leave the cycle in.");
            }

            if (resolved < harmonics)
            {
                warnings.Add(
                    $"Steps of {step:G3} days resolve only {resolved} of the {harmonics} annual harmonics, so only those were removed.");
            }

            harmonics = resolved;
        }

        return new(options.Center, options.Detrend, harmonics, days.Average(), options.YearLength);
    }

    public double[] At(double day)
    {
        var time = day - Origin;
        var cycle = Enumerable.Range(1, Harmonics).Select(harmonic => 2 * harmonic * time / YearLength)
            .SelectMany(halfTurns => new[] { double.CosPi(halfTurns), double.SinPi(halfTurns) });
        return [.. Enumerable.Repeat(1.0, HasMean ? 1 : 0), .. Enumerable.Repeat(time, HasTrend ? 1 : 0), .. cycle];
    }

    /// <summary>One series for each term.</summary>
    public double[][] Over(IReadOnlyList<double> days)
    {
        var values = days.Select(At).ToArray();
        return [.. Enumerable.Range(0, Count).Select(term => values.Select(day => day[term]).ToArray())];
    }
}
