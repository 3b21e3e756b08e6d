using System.Numerics.Tensors;
using Dineof.Filling.Modes;
using Dineof.Kernels;

namespace Dineof.Filling.Errors;

/// <summary>
/// One scene's optimal interpolation. LₚᵀLₚ/μ² is kept as its eigenpairs rather than as a Cholesky factor, so that one
/// factorisation serves every inflation of μ² that cross-validation tries.
/// </summary>
internal sealed class SceneSolution
{
    private const int PanelPixels = 256;

    private readonly PackedModes _modes;
    private readonly double[] _eigenvalues;
    private readonly double[] _eigenvectors;
    private readonly double[] _right;
    private readonly double[]? _guess;

    public SceneSolution(PackedModes modes, double[] matrix, double[] right, double[]? guess)
    {
        _modes = modes;
        _right = right;
        _guess = guess;
        (_eigenvalues, _eigenvectors) = DenseAlgebra.SymmetricEigen(matrix, modes.Count);

        // The sums were taken in single precision, so a smaller eigenvalue is rounding: the scene does not observe that direction.
        var floor = 1e-7 * _eigenvalues[0];
        _eigenvalues = [.. _eigenvalues.Select(value => value > floor ? value : 0)];
    }

    /// <summary>The analysis, as amplitudes of the spatial modes.</summary>
    public double[] Amplitudes(double inflation)
    {
        var k = _modes.Count;
        var amplitudes = new double[k];
        for (var j = 0; j < k && _eigenvalues[j] > 0; j++)
        {
            var vector = _eigenvectors.AsSpan(j * k, k);
            TensorPrimitives.MultiplyAdd(
                vector, TensorPrimitives.Dot<double>(vector, _right) / (_eigenvalues[j] + inflation), amplitudes, amplitudes);
        }

        return [.. amplitudes.Select((amplitude, j) => (amplitude * _modes.AmplitudeDeviation(j)) + (_guess?[j] ?? 0))];
    }

    /// <summary>Finds W with P = U W Wᵀ Uᵀ, so that a pixel's <see cref="Variance"/> is the squared length of its row of U W.</summary>
    public void PrepareVariance(double inflation, Scratch scratch)
    {
        var k = _modes.Count;
        for (var j = 0; j < k; j++)
        {
            var scale = 1 / Math.Sqrt(1 + (_eigenvalues[j] / inflation));
            for (var i = 0; i < k; i++)
            {
                scratch.Whitening[j, i] = (float)(scale * _eigenvectors[(j * k) + i] * _modes.AmplitudeDeviation(i));
            }
        }
    }

    /// <summary>The error variance of the analysis for whole blocks of packed pixels from <paramref name="start"/> on.</summary>
    public void Variance(int start, Span<float> into, Scratch scratch)
    {
        for (var done = 0; done < into.Length; done += PanelPixels)
        {
            var sum = into.Slice(done, Math.Min(PanelPixels, into.Length - done));
            scratch.Modes.Load(_modes.Spatial, start + done, sum.Length);
            PanelProducts.Combine(scratch.Whitening, scratch.Modes, scratch.Whitened, sum.Length);
            PanelProducts.SumSquares(scratch.Whitened, _modes.Count, sum);
        }
    }

    /// <summary>As <see cref="Variance"/>, and from the same read of the modes, the maps of <see cref="Scratch.Rebuild"/>.</summary>
    public void VarianceAndMaps(int start, Span<float> variance, Span<float> first, Span<float> second, Scratch scratch)
    {
        var k = _modes.Count;
        for (var done = 0; done < variance.Length; done += PanelPixels)
        {
            var length = Math.Min(PanelPixels, variance.Length - done);
            var mean = _modes.Mean.AsSpan(start + done, length);
            Variance(start + done, variance.Slice(done, length), scratch);
            TensorPrimitives.Add(scratch.Whitened[k][..length], mean, first[done..]);
            TensorPrimitives.Add(scratch.Whitened[k + 1][..length], mean, second[done..]);
        }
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
