using Dineof.Kernels;

namespace Dineof.Validation;

/// <summary>Running statistics of estimates against the truth. Each is NaN until there are enough values for it.</summary>
internal sealed class Scores
{
    // The half widths of the normal distribution's central intervals at CoverageLevels, in standard deviations.
    private static readonly double[] HalfWidths = [0.25335, 0.52440, 0.84162, 1.28155, 1.64485, 1.95996, 2.57583];
    private static readonly double[] Levels = [0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.99];

    private readonly long[] _covered = new long[Levels.Length];
    private RunningMoments _truth;
    private RunningMoments _estimate;
    private double _products;
    private double _squaredMisses;
    private double _absoluteMisses;
    private double _squaredErrors;

    public static IReadOnlyList<double> CoverageLevels => Levels;

    public long Count => _truth.Count;

    public double Rms => Math.Sqrt(_squaredMisses / Count);

    /// <summary>The mean of the estimate less the truth.</summary>
    public double Bias => Count > 0 ? _estimate.Mean - _truth.Mean : double.NaN;

    public double Mae => _absoluteMisses / Count;

    public double Correlation => _products / Math.Sqrt(_truth.Squares * _estimate.Squares);

    /// <summary>The RMS of the errors that the method stated.</summary>
    public double StatedError => Math.Sqrt(_squaredErrors / Count);

    public double Coverage95 => Coverage(0.95);

    /// <summary>The share of truths within the method's interval at one of the <see cref="CoverageLevels"/>.</summary>
    public double Coverage(double level) => double.IsNaN(StatedError) ? double.NaN : (double)_covered[Array.IndexOf(Levels, level)] / Count;

    /// <summary>Counts one estimate, whose stated standard deviation is NaN if it has none.</summary>
    public void Add(double truth, double estimate, double error)
    {
        // Welford's update of a covariance takes one departure from the old mean, and the other from the new.
        var truthDeparture = truth - _truth.Mean;
        _truth.Add(truth);
        _estimate.Add(estimate);
        _products += truthDeparture * (estimate - _estimate.Mean);

        var miss = Math.Abs(estimate - truth);
        _squaredMisses += miss * miss;
        _absoluteMisses += miss;
        _squaredErrors += error * error;
        for (var level = 0; level < HalfWidths.Length; level++)
        {
            _covered[level] += miss <= HalfWidths[level] * error ? 1 : 0;
        }
    }
}
