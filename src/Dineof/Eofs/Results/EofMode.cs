using Dineof.Eofs.Solver;

namespace Dineof.Eofs;

/// <summary>
/// One mode of variability. Its maps take the variable's place in the input and, for SSA, the steps before the PC's time.
/// </summary>
public sealed class EofMode
{
    private readonly EofModel _model;
    private readonly int _index;
    private readonly Lazy<double[]> _pattern;
    private readonly Lazy<double[]> _correlation;

    internal EofMode(EofModel model, int index, double totalVariance, double[] deviations)
    {
        _model = model;
        _index = index;
        VarianceFraction = Variance / totalVariance;
        var loading = model.Loadings[index];
        _pattern = new(() => Vectors.Scaled(model.IsInDataUnits ? loading : model.Layout.Weighted(loading), 1 / model.PcScales[index]));
        _correlation = new(() => [.. loading.Select(Correlate)]);

        double Correlate(double covariance, int row)
        {
            var deviation = deviations[row % deviations.Length];
            return deviation > 0 ? covariance / deviation : 0;
        }
    }

    /// <summary>
    /// The weighted variance that the mode holds, with the divisor n - 1. It is the eigenvalue unless the modes were rotated.
    /// </summary>
    public double Variance => _model.Variances[_index];

    /// <summary>That variance as a share of the total, 0 to 1.</summary>
    public double VarianceFraction { get; }

    /// <summary>The EOF, under the chosen scaling. Its largest element in weighted space is real and positive.</summary>
    public EofValues Pattern(int variable = 0, int lag = 0) => Map(_pattern.Value, variable, lag);

    /// <summary>
    /// The covariance of the unweighted anomalies with the PC at unit variance: the mode's typical size, in the data's units.
    /// </summary>
    public EofValues Covariance(int variable = 0, int lag = 0) => Map(_model.Loadings[_index], variable, lag);

    /// <summary>The correlation of the anomalies with the PC; 0 at a constant pixel.</summary>
    public EofValues Correlation(int variable = 0, int lag = 0) => Map(_correlation.Value, variable, lag);

    private EofValues Map(double[] pattern, int variable, int lag)
    {
        var layout = _model.Layout;
        double[] Part(int part)
        {
            var rows = layout.RowsOf(variable, lag, part);
            return layout.Variables[variable].Unpack(pattern.AsSpan(rows));
        }

        return new(Part(0), layout.Parts == 2 ? Part(1) : null);
    }
}
