using System.Numerics;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Time;

/// <summary>
/// Finds the <see cref="TimeCovariance"/> under which some series are most likely, by trying each parameter up and down with ever
/// smaller factors. A weak prior keeps a short series from extreme values. The constants are judgements.
/// </summary>
internal sealed class CovarianceFit
{
    /// <summary>The logs of the factors that are tried, each until none helps.</summary>
    private static readonly double[] Strides = [1.6, 0.8, 0.4, 0.2];

    /// <summary>
    /// Changes of a process's variance together with its τ that keep its behaviour over short times. The likelihood is so narrow across
    /// them that one parameter at a time could not follow.
    /// </summary>
    private static readonly double[][] Valleys = [[0, 1, 1, 0, 0], [0, 0, 0, 1.5, 0.5]];

    private const int MostSweeps = 6;

    /// <summary>A step must lower the deviance by this much, or by this much for each value if that is more.</summary>
    private const double LeastGain = 0.05, LeastGainPerValue = 2e-4;

    /// <summary>The standard deviation of each parameter's log about its first guess.</summary>
    private const double PriorWidth = 3;

    /// <summary>Keeps a field that never changes from having no variance, in packed units.</summary>
    private const double LeastVariance = 1e-8;

    private readonly IReadOnlyList<TimeSeries> _sample;
    private readonly IReadOnlyList<double> _days;
    private readonly double _cycleDays;
    private readonly double _seriesPerLane;
    private readonly double _leastGain;
    private readonly double[] _firstGuess;
    private KalmanSmoother? _lastSmoother;

    /// <param name="sample">Series about their means, whose lanes are all in use.</param>
    /// <param name="isOneSeries">Whether the lanes only repeat one series.</param>
    /// <param name="days">Their times.</param>
    /// <param name="cycleDays">The period of the mean cycle; 0 for none.</param>
    public CovarianceFit(IReadOnlyList<TimeSeries> sample, bool isOneSeries, IReadOnlyList<double> days, double cycleDays)
    {
        _sample = sample;
        _days = days;
        _cycleDays = cycleDays;
        _seriesPerLane = isOneSeries ? 1.0 / TimeSeries.Lanes : 1;
        _leastGain = Math.Max(LeastGain, LeastGainPerValue * sample.Count * TimeSeries.Lanes * _seriesPerLane * days.Count);

        var (variance, change) = Measure(sample);
        var step = Math.Max(Spacing.MedianStep(days) ?? 1, 1e-6);
        var slowDays = step * Math.Max(3, Math.Sqrt(days.Count));
        double[] always = [change / 4, Math.Min(variance / 2, 3 * change), 3 * step, variance / 2, slowDays];
        double[] guess = cycleDays > 0 ? [.. always, variance / 2, variance / 10] : always;
        _firstGuess = Array.ConvertAll(guess, Math.Log);
    }

    public TimeCovariance Run()
    {
        double[] logs = [.. _firstGuess];
        var best = Cost(logs);
        var singles = logs.Select((_, parameter) => logs.Select((_, other) => other == parameter ? 1.0 : 0).ToArray());
        double[][] directions = [.. singles, .. Valleys];
        foreach (var stride in Strides)
        {
            for (var sweep = 0; sweep < MostSweeps; sweep++)
            {
                var before = best;
                foreach (var direction in directions)
                {
                    _ = TryStep(logs, direction, stride, ref best) || TryStep(logs, direction, -stride, ref best);
                }

                if (best == before)
                {
                    break;
                }
            }
        }

        return FromLogs(logs);
    }

    /// <summary>The mean square of the values, and half that of the change from each to the next.</summary>
    private static (double Variance, double Change) Measure(IReadOnlyList<TimeSeries> sample)
    {
        double squares = 0, changes = 0, count = 0;
        foreach (var series in sample)
        {
            for (var lane = 0; lane < TimeSeries.Lanes; lane++)
            {
                var known = series.Values.Where((_, scene) => series.Noise[scene][lane] < KalmanSmoother.Missing);
                double[] values = [.. known.Select(value => value[lane])];
                squares += values.Sum(value => value * value);
                changes += Spacing.Steps(values).Sum(change => change * change) / 2;
                count += values.Length;
            }
        }

        // With nothing known, the packed data's own variance stands.
        return count == 0 ? (1, 1) : ((squares / count) + LeastVariance, (changes / count) + LeastVariance);
    }

    private bool TryStep(double[] logs, double[] direction, double stride, ref double best)
    {
        double[] tried = [.. logs.Select((log, parameter) => log + (stride * direction.ElementAtOrDefault(parameter)))];
        var cost = Cost(tried);
        var isBetter = cost < best - _leastGain;
        if (isBetter)
        {
            best = cost;
            tried.CopyTo(logs, 0);
        }

        return isBetter;
    }

    private double Cost(double[] logs)
    {
        var smoother = new KalmanSmoother(FromLogs(logs), _days, _lastSmoother);
        _lastSmoother = smoother;
        var deviance = _sample.Sum(series => Vector.Sum(smoother.Deviance(series))) * _seriesPerLane;
        return deviance + logs.Zip(_firstGuess, (log, guess) => Math.Pow((log - guess) / PriorWidth, 2)).Sum();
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
            _cycleDays,
            FirstHarmonic: values.ElementAtOrDefault(5),
            SecondHarmonic: values.ElementAtOrDefault(6));
    }
}
