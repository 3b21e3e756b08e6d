using System.Numerics.Tensors;

namespace Dineof.Ensembles;

/// <summary>Finds the mixture of noises that has a given correlation, by least squares with no negative share.</summary>
internal static class ShareFit
{
    private const int Sweeps = 400;

    /// <summary>Shares out evenly what the correlations leave open, so that the spectrum has no holes. A judgement.</summary>
    private const double Ridge = 0.05, StrongestRidge = 20;

    /// <summary>A lag weighs 1 over its variogram plus this, as a small variogram decides the gradients and must be met closely.</summary>
    private const double SmallestVariogram = 0.05;

    /// <param name="correlations">At the lags 1, 2, 4 and so on.</param>
    /// <param name="spacings">Of each noise's <see cref="Knots"/>; 0 for noise with no correlation.</param>
    /// <param name="widest">Noises with a wider spacing than this get a share only as far as the correlations insist.</param>
    /// <returns>A share for each noise. They add up to 1.</returns>
    public static double[] Of(double[] correlations, IReadOnlyList<double> spacings, double? widest = null)
    {
        // The first equation says that the shares add up to 1, and the others that their variograms add up to the one given.
        var weights = Array.ConvertAll(correlations, correlation => 1 / (1 - correlation + SmallestVariogram));
        double[] Weighted(Func<int, double> correlation) => [2, .. weights.Select((weight, lag) => weight * (1 - correlation(lag)))];
        double[][] columns = [.. spacings.Select(spacing => Weighted(lag => spacing > 0 ? Knots.Correlation((1 << lag) / spacing) : 0))];
        var miss = Weighted(lag => correlations[lag]);
        double Penalty(double spacing) => widest is { } limit ? Math.Min(Math.Pow(spacing / limit, 2), StrongestRidge) : 0;
        double[] ridges = [.. spacings.Select(spacing => Ridge + Penalty(spacing))];
        var shares = new double[columns.Length];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var k = columns.Length - 1; k >= 0; k--)
            {
                var pull = TensorPrimitives.Dot<double>(columns[k], miss) - (ridges[k] * shares[k]);
                var step = Math.Max(-shares[k], pull / (TensorPrimitives.Dot<double>(columns[k], columns[k]) + ridges[k]));
                shares[k] += step;
                TensorPrimitives.MultiplyAdd(columns[k], -step, miss, miss);
            }
        }

        TensorPrimitives.Divide<double>(shares, shares.Sum(), shares);
        return shares;
    }
}
