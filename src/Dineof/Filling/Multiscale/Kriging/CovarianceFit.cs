using System.Numerics;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// Finds the <see cref="TimeCovariance"/> under which some series are most likely, by a search over the logs of its parameters.
/// A weak prior keeps a short series from extreme values. The constants are judgements.
/// </summary>
internal sealed class CovarianceFit(IReadOnlyList<double> days, double cycleDays)
{
    /// <summary>
    /// Changes of a process's variance together with its τ that keep its behaviour over short times. The likelihood is so narrow across
    /// them that one parameter at a time could not follow.
    /// </summary>
    private static readonly double[][] Valleys = [[0, 1, 1, 0, 0], [0, 0, 0, 1.5, 0.5]];

    /// <summary>A step must lower the deviance by this much, or by this much for each value if that is more.</summary>
    private const double LeastGain = 0.05, LeastGainPerValue = 2e-4;

    /// <summary>The standard deviation of each parameter's log about its first guess.</summary>
    private const double PriorWidth = 3;

    /// <summary>Keeps a field that never changes from having no variance, in packed units.</summary>
    private const double LeastVariance = 1e-8;

    private KalmanSmoother? _lastSmoother;

    /// <summary>One covariance for all the series.</summary>
    /// <param name="sample">Series about their means, whose lanes are all in use.</param>
    /// <param name="days">Their times.</param>
    /// <param name="cycleDays">The period of the mean cycle; 0 for none.</param>
    public static TimeCovariance Shared(IReadOnlyList<TimeSeries> sample, IReadOnlyList<double> days, double cycleDays)
    {
        var fit = new CovarianceFit(days, cycleDays);
        double[][] known = [.. sample.SelectMany(series => Enumerable.Range(0, TimeSeries.Lanes).Select(series.Known))];
        double[] Deviance(KalmanSmoother smoother) => [sample.Sum(series => Vector.Sum(smoother.Deviance(series)))];
        return fit.Run([fit.FirstGuess(known)], Deviance, seriesEach: known.Length)[0];
    }

    /// <summary>A covariance of its own for each of the first so many lanes.</summary>
    public static TimeCovariance[] OfEachLane(TimeSeries series, int lanes, IReadOnlyList<double> days, double cycleDays)
    {
        var fit = new CovarianceFit(days, cycleDays);
        double[] Deviances(KalmanSmoother smoother)
        {
            var deviances = new double[TimeSeries.Lanes];
            smoother.Deviance(series).CopyTo(deviances);
            return deviances;
        }

        return fit.Run([.. Enumerable.Range(0, lanes).Select(lane => fit.FirstGuess([series.Known(lane)]))], Deviances, seriesEach: 1);
    }

    /// <summary>The mean square of the values, and half that of the change from each to the next.</summary>
    private static (double Variance, double Change) Measure(double[][] series)
    {
        double squares = 0, changes = 0, count = 0;
        foreach (var values in series)
        {
            squares += values.Sum(value => value * value);
            changes += Spacing.Steps(values).Sum(change => change * change) / 2;
            count += values.Length;
        }

        // With nothing known, the packed data's own variance stands.
        return count == 0 ? (1, 1) : ((squares / count) + LeastVariance, (changes / count) + LeastVariance);
    }

    private static double PriorCost(double[] logs, double[] guess) =>
        logs.Zip(guess, (log, guessed) => Math.Pow((log - guessed) / PriorWidth, 2)).Sum();

    private double[] FirstGuess(double[][] series)
    {
        var (variance, change) = Measure(series);
        var step = Math.Max(Spacing.MedianStep(days) ?? 1, 1e-6);
        var slowDays = step * Math.Max(3, Math.Sqrt(days.Count));
        double[] always = [change / 4, Math.Min(variance / 2, 3 * change), 3 * step, variance / 2, slowDays];
        double[] guess = cycleDays > 0 ? [.. always, variance / 2, variance / 10] : always;
        return Array.ConvertAll(guess, Math.Log);
    }

    private TimeCovariance[] Run(double[][] guesses, Func<KalmanSmoother, double[]> deviancesOf, int seriesEach)
    {
        double[] CostsAt(double[][] logs)
        {
            _lastSmoother = KalmanSmoother.For(Array.ConvertAll(logs, FromLogs), days, _lastSmoother);
            var deviances = deviancesOf(_lastSmoother);
            return [.. logs.Select((own, problem) => deviances[problem] + PriorCost(own, guesses[problem]))];
        }

        var parameters = Enumerable.Range(0, guesses[0].Length);
        var singles = parameters.Select(parameter => parameters.Select(other => other == parameter ? 1.0 : 0).ToArray());
        var search = new StepSearch(guesses, CostsAt, Math.Max(LeastGain, LeastGainPerValue * seriesEach * days.Count));
        return Array.ConvertAll(search.Run([.. singles, .. Valleys]), FromLogs);
    }

    private TimeCovariance FromLogs(double[] logs)
    {
        var values = Array.ConvertAll(logs, Math.Exp);
        return new(
            Nugget: values[0] + LeastVariance,
            RoughVariance: values[1],
            RoughDays: values[2],
            SmoothVariance: values[3],
            SmoothDays: values[4],
            cycleDays,
            FirstHarmonic: values.ElementAtOrDefault(5),
            SecondHarmonic: values.ElementAtOrDefault(6));
    }
}
