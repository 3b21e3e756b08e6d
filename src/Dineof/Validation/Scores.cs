namespace Dineof.Validation;

/// <summary>Running statistics of estimates against the truth. Each is NaN until there are enough values for it.</summary>
internal sealed class Scores
{
    // The half widths of the normal distribution's central intervals at CoverageLevels, in standard deviations.
    private static readonly double[] HalfWidths = [0.25335, 0.52440, 0.84162, 1.28155, 1.64485, 1.95996, 2.57583];
    private static readonly double[] Levels = [0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 0.99];

    private readonly long[] _covered = new long[Levels.Length];
    private double _meanTruth;
    private double _meanEstimate;
    private double _truthSquares;
    private double _estimateSquares;
    private double _products;
    private double _squaredMisses;
    private double _absoluteMisses;
    private double _squaredErrors;

    public static IReadOnlyList<double> CoverageLevels => Levels;

    public long Count { get; private set; }

    public double Rms => Math.Sqrt(_squaredMisses / Count);

    /// <summary>The mean of the estimate less the truth.</summary>
    public double Bias => Count > 0 ? _meanEstimate - _meanTruth : double.NaN;

    public double Mae => _absoluteMisses / Count;

    public double Correlation => _products / Math.Sqrt(_truthSquares * _estimateSquares);

    /// <summary>The RMS of the errors that the method stated.</summary>
    public double StatedError => Math.Sqrt(_squaredErrors / Count);

    public double Coverage95 => Coverage(0.95);

    /// <summary>The share of truths within the method's interval at one of the <see cref="CoverageLevels"/>.</summary>
    public double Coverage(double level) => double.IsNaN(StatedError) ? double.NaN : (double)_covered[Array.IndexOf(Levels, level)] / Count;

    /// <summary>Counts one estimate, whose stated standard deviation is NaN if it has none.</summary>
    public void Add(double truth, double estimate, double error)
    {
        // Welford's updates, as sums of squares of kelvin would cancel.
        Count++;
        var (truthStep, estimateStep) = (truth - _meanTruth, estimate - _meanEstimate);
        _meanTruth += truthStep / Count;
        _meanEstimate += estimateStep / Count;
        _truthSquares += truthStep * (truth - _meanTruth);
        _estimateSquares += estimateStep * (estimate - _meanEstimate);
        _products += truthStep * (estimate - _meanEstimate);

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
