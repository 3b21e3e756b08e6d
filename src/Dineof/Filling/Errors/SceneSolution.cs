using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>
/// One scene's optimal interpolation, kept as its normal equations, so that it can be solved for any inflation of μ².
/// </summary>
/// <param name="modes">The modes.</param>
/// <param name="matrix">LₚᵀLₚ/μ².</param>
/// <param name="right">Lₚᵀy/μ², with y less the first guess.</param>
/// <param name="guess">The amplitudes of the first guess, if there is one.</param>
internal sealed class SceneSolution(PackedModes modes, double[] matrix, double[] right, double[]? guess)
{
    private const int PanelPixels = 256;

    /// <summary>
    /// The sums were taken in single precision. For each mode, the diagonal is raised by more than that rounding, so that the matrix
    /// stays positive in the directions that the scene does not observe.
    /// </summary>
    private const double Rounding = 4e-7;

    /// <summary>The analysis, as amplitudes of the spatial modes.</summary>
    public double[] Amplitudes(double inflation) => Amplitudes(Factor(inflation), inflation);

    /// <summary>
    /// Finds W with P = U W Wᵀ Uᵀ, so that a pixel's <see cref="Variance"/> is the squared length of its row of U W.
    /// Returns the analysis, which comes of the same factor.
    /// </summary>
    public double[] PrepareVariance(double inflation, Scratch scratch)
    {
        var k = modes.Count;
        var factor = Factor(inflation);
        var column = new double[k];
        for (var mode = 0; mode < k; mode++)
        {
            // Wᵀ is the inverse of the factor, times the modes' deviations. Each of its columns is found by substitution.
            Array.Clear(column);
            column[mode] = modes.AmplitudeDeviation(mode);
            for (var j = 0; j < k; j++)
            {
                var solved = column[j] / factor[(j * k) + j];
                scratch.Whitening[j, mode] = (float)solved;
                if (j >= mode)
                {
                    TensorPrimitives.MultiplyAdd(factor.AsSpan(j * k, k), -solved, column, column);
                }
            }
        }

        return Amplitudes(factor, inflation);
    }

    /// <summary>The error variance of the analysis for whole blocks of packed pixels from <paramref name="start"/> on.</summary>
    public void Variance(int start, Span<float> into, Scratch scratch)
    {
        for (var done = 0; done < into.Length; done += PanelPixels)
        {
            var sum = into.Slice(done, Math.Min(PanelPixels, into.Length - done));
            scratch.Modes.Load(modes.Spatial, start + done, sum.Length);
            PanelProducts.Combine(scratch.Whitening, scratch.Modes, scratch.Whitened, sum.Length);
            PanelProducts.SumSquares(scratch.Whitened, modes.Count, sum);
        }
    }

    /// <summary>As <see cref="Variance"/>, and from the same read of the modes, the maps of <see cref="Scratch.Rebuild"/>.</summary>
    public void VarianceAndMaps(int start, Span<float> variance, Span<float> first, Span<float> second, Scratch scratch)
    {
        var k = modes.Count;
        for (var done = 0; done < variance.Length; done += PanelPixels)
        {
            var length = Math.Min(PanelPixels, variance.Length - done);
            var mean = modes.Mean.AsSpan(start + done, length);
            Variance(start + done, variance.Slice(done, length), scratch);
            TensorPrimitives.Add(scratch.Whitened[k][..length], mean, first[done..]);
            TensorPrimitives.Add(scratch.Whitened[k + 1][..length], mean, second[done..]);
        }
    }

    /// <summary>The lower Cholesky factor of I + LₚᵀLₚ/μ², with μ² inflated.</summary>
    private double[] Factor(double inflation)
    {
        var k = modes.Count;
        var factor = new double[k * k];
        TensorPrimitives.Divide(matrix, inflation, factor);
        for (var j = 0; j < k; j++)
        {
            factor[(j * k) + j] += 1 + (k * Rounding * factor[(j * k) + j]);
        }

        DenseAlgebra.Cholesky(factor, k);
        return factor;
    }

    private double[] Amplitudes(double[] factor, double inflation)
    {
        double[] amplitudes = [.. right];
        DenseAlgebra.CholeskySolve(factor, modes.Count, amplitudes);
        for (var j = 0; j < amplitudes.Length; j++)
        {
            amplitudes[j] = (amplitudes[j] / inflation * modes.AmplitudeDeviation(j)) + (guess?[j] ?? 0);
        }

        return amplitudes;
    }

    /// <summary>One worker's buffers for <see cref="Variance"/>.</summary>
    internal sealed class Scratch(int modes)
    {
        public WeightMatrix Whitening { get; } = new(modes + 2, modes);

        public Panel Modes { get; } = new(modes, PanelPixels);

        public Panel Whitened { get; } = new(modes + 2, PanelPixels);

        /// <summary>Sets the amplitudes of two maps, which ride along as the product's last rows.</summary>
        public void Rebuild(double[] first, double[] second)
        {
            Whitening.Set(modes, first);
            Whitening.Set(modes + 1, second);
        }
    }
}
