using Dineof.Eofs.Solver;
using Dineof.Kernels;

namespace Dineof.Eofs.Steps;

/// <summary>The solver's answer with the weights divided out again.</summary>
/// <param name="Modes">The modes that were asked for, or all that there are.</param>
/// <param name="Eigenvalues">Theirs, and the next one if there is one.</param>
/// <param name="TotalVariance">The sum of all eigenvalues.</param>
/// <param name="Deviations">The standard deviation of each unweighted row.</param>
/// <param name="Noise">See <see cref="EofModel.Noise"/>.</param>
/// <param name="Warnings">What the user should know.</param>
internal sealed record Decomposition(
    RawMode[] Modes, double[] Eigenvalues, double TotalVariance, double[] Deviations, double Noise, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// The noise is at least this share of the next eigenvalue. On fields of SST and geopotential that stopped the overfitting under
    /// large gaps, and cost little under scattered ones.
    /// </summary>
    private const double CoherentShare = 0.1;

    public static Decomposition Of(DataMatrix matrix, double[] stepWeights, int count, Workers workers)
    {
        var divisor = matrix.Steps - 1.0;
        var weighted = matrix with { StepFactors = [.. stepWeights.Select(Math.Sqrt)] };
        var pairs = EofSolver.Solve(weighted, Math.Min(count, matrix.Steps) + 1, workers);
        var eigenvalues = Vectors.Scaled(pairs.Values, 1 / divisor);
        double[][] kept = [.. pairs.Vectors.Take(count)];

        // Regressing the unweighted data on the amplitudes, unlike dividing by the weights, also serves pixels whose weight is 0.
        var unweighted = weighted with { ChannelFactors = null };
        var modes = new MatrixSide(unweighted, IsColumns: false).Times(kept, workers).Zip(kept, (products, vector) => new RawMode(
            Vectors.Scaled(products, 1 / Math.Sqrt(divisor)),
            [.. vector.Select((value, column) => value * Math.Sqrt(divisor / stepWeights[column % matrix.Steps]))]));
        double[] deviations = [.. unweighted.RowEnergies().Select(energy => Math.Sqrt(energy / divisor))];
        var total = deviations.Select((size, row) => Math.Pow(size * (matrix.ChannelFactors?[row % matrix.Series.Length] ?? 1), 2)).Sum();

        // The noise variance for projecting gappy scenes. What the modes miss is correlated in space, so its variance per pixel is
        // too small, and would let the modes overfit under large gaps.
        var white = (total - eigenvalues.Take(kept.Length).Sum()) / matrix.Rows;
        var coherent = CoherentShare * eigenvalues.ElementAtOrDefault(kept.Length) / (matrix.Lags * matrix.Parts);
        var noise = Math.Max(Math.Max(white, coherent), 1e-10 * eigenvalues[0]);
        string[] warnings = pairs.Converged
            ? []
            : ["The solver stopped before the weakest modes had settled, as their eigenvalues are very close."];
        return new([.. modes], eigenvalues, total, deviations, noise, warnings);
    }
}
