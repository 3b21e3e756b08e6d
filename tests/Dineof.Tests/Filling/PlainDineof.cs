using MathNet.Numerics.LinearAlgebra;

namespace Dineof.Tests.Filling;

/// <summary>The classic round as it is published, in double precision with full decompositions, to test the fast one against.</summary>
internal static class PlainDineof
{
    /// <summary>F as a matrix.</summary>
    public static Matrix<double> Filter(double[] days, double alpha, int steps)
    {
        var n = days.Length;
        double[] edges =
            [(1.5 * days[0]) - (0.5 * days[1]), .. days.Zip(days.Skip(1), (a, b) => (a + b) / 2), (1.5 * days[^1]) - (0.5 * days[^2])];
        var step = Matrix<double>.Build.DenseIdentity(n);
        for (var t = 0; t < n; t++)
        {
            foreach (var other in new[] { t - 1, t + 1 }.Where(other => other >= 0 && other < n))
            {
                var exchange = alpha / Math.Abs(days[other] - days[t]) / (edges[t + 1] - edges[t]);
                step[t, other] += exchange;
                step[t, t] -= exchange;
            }
        }

        return step.Power(steps);
    }

    /// <summary>Puts U S Vᵀ into the gaps of the pixels-by-scenes matrix.</summary>
    public static void Round(Matrix<double> x, Func<int, int, bool> isGap, Matrix<double> filter, int modes)
    {
        var eigen = (filter * x.TransposeThisAndMultiply(x) * filter.Transpose()).Evd(Symmetricity.Symmetric);
        var estimate = Enumerable.Range(x.ColumnCount - modes, modes)
            .Select(j => (x * eigen.EigenVectors.Column(j)).Normalize(2)
                .OuterProduct(eigen.EigenVectors.Column(j)) * Math.Sqrt(eigen.EigenValues[j].Real))
            .Aggregate((a, b) => a + b);
        x.MapIndexedInplace((pixel, scene, value) => isGap(pixel, scene) ? estimate[pixel, scene] : value, Zeros.Include);
    }
}
