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
    private const int TilePixels = 256;

    private readonly PackedModes _modes;
    private readonly double[] _values;
    private readonly double[] _vectors;
    private readonly double[] _right;
    private readonly double[]? _guess;

    public SceneSolution(PackedModes modes, double[] matrix, double[] right, double[]? guess)
    {
        (_modes, _right, _guess) = (modes, right, guess);
        (_values, _vectors) = DenseAlgebra.SymmetricEigen(matrix, modes.Count);

        // The sums were taken in single precision, so directions this far down are rounding error: unobserved.
        var floor = 1e-7 * _values[0];
        _values = [.. _values.Select(value => value > floor ? value : 0)];
    }

    /// <summary>The analysis, as amplitudes of the spatial modes.</summary>
    public double[] Amplitudes(double inflation)
    {
        var k = _modes.Count;
        var amplitudes = new double[k];
        for (var j = 0; j < k && _values[j] > 0; j++)
        {
            var vector = _vectors.AsSpan(j * k, k);
            TensorPrimitives.MultiplyAdd(
                vector, TensorPrimitives.Dot<double>(vector, _right) / (_values[j] + inflation), amplitudes, amplitudes);
        }

        return [.. amplitudes.Select((amplitude, j) => (amplitude * _modes.Spread(j)) + (_guess?[j] ?? 0))];
    }

    /// <summary>Readies the buffers for <see cref="Variance"/>: with P = L W Wᵀ Lᵀ, a pixel's variance is the squared length of its row of L W.</summary>
    public void PrepareVariance(double inflation, Scratch scratch)
    {
        var k = _modes.Count;
        for (var j = 0; j < k; j++)
        {
            var scale = 1 / Math.Sqrt(1 + (_values[j] / inflation));
            for (var i = 0; i < k; i++)
            {
                scratch.Whitening[j, i] = (float)(scale * _vectors[(j * k) + i] * _modes.Spread(i));
            }
        }
    }

    /// <summary>The error variance of the analysis for whole blocks of packed pixels from <paramref name="start"/> on.</summary>
    public void Variance(int start, Span<float> into, Scratch scratch)
    {
        for (var done = 0; done < into.Length; done += TilePixels)
        {
            var sum = into.Slice(done, Math.Min(TilePixels, into.Length - done));
            scratch.Modes.Load(_modes.Spatial, start + done, sum.Length);
            PanelProducts.Combine(scratch.Whitening, scratch.Modes, scratch.Whitened, sum.Length);
            PanelProducts.SumSquares(scratch.Whitened, _modes.Count, sum);
        }
    }

    /// <summary>One worker's buffers for <see cref="Variance"/>.</summary>
    internal sealed class Scratch(int modes)
    {
        public WeightMatrix Whitening { get; } = new(modes, modes);

        public Panel Modes { get; } = new(modes, TilePixels);

        public Panel Whitened { get; } = new(modes, TilePixels);
    }
}
