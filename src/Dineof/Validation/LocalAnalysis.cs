using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Validation;

/// <summary>
/// Optimal interpolation from a few dozen observations y, whose correlations plus noise are K = L Lᵀ. At a target whose correlations
/// with them are c, the analysis is (L⁻¹c)·(L⁻¹y), and the share of the variance that it explains is |L⁻¹c|².
/// </summary>
/// <remarks>
/// With the targets as further rows under K, one Cholesky factorisation by columns gives L⁻¹c for all of them, on whole vectors.
/// There are tens of thousands of these small systems to a scene, so calls to the dense algebra would cost more than the arithmetic.
/// </remarks>
internal sealed class LocalAnalysis
{
    private readonly float _length;
    private readonly float _days;
    private readonly float _noise;
    private readonly int _stride;
    private readonly float[] _factor;
    private readonly float[] _rows;
    private readonly float[] _columns;
    private readonly float[] _times;
    private readonly float[] _analysed;
    private readonly float[] _explained;
    private int _observations;

    /// <param name="length">The correlation's scale in pixels.</param>
    /// <param name="days">Its scale in time.</param>
    /// <param name="noise">The noise variance over the signal's.</param>
    /// <param name="capacity">The most observations and targets together.</param>
    public LocalAnalysis(float length, float days, float noise, int capacity)
    {
        _length = length;
        _days = days;
        _noise = noise;
        _stride = capacity + Vector<float>.Count;
        _factor = new float[capacity * _stride];
        _rows = new float[_stride];
        _columns = new float[_stride];
        _times = new float[_stride];
        _analysed = new float[_stride];
        _explained = new float[_stride];
    }

    /// <summary>The analysed anomaly at one of the last targets, and the share of its variance that is left.</summary>
    public (float Anomaly, float Unexplained) this[int target] =>
        (_analysed[_observations + target], Math.Max(0, 1 - _explained[_observations + target]));

    /// <summary>Analyses the targets, which lie at time 0.</summary>
    public void Analyse(List<SuperObservation> observations, List<(int Row, int Column)> targets)
    {
        _observations = observations.Count;
        for (var i = 0; i < _observations; i++)
        {
            (_rows[i], _columns[i], _times[i], _) = observations[i];
        }

        for (var i = 0; i < targets.Count; i++)
        {
            _rows[_observations + i] = targets[i].Row;
            _columns[_observations + i] = targets[i].Column;
            _times[_observations + i] = 0;
        }

        Array.Clear(_analysed);
        Array.Clear(_explained);
        for (var j = 0; j < _observations; j++)
        {
            AddColumn(j, observations[j].Anomaly, _observations + targets.Count);
        }
    }

    /// <summary>The first vector may start above the diagonal. What its leading lanes then hold is never used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumn(int j, float anomaly, int points)
    {
        var factor = _factor;
        var stride = _stride;
        var pivot = MathF.Sqrt(Math.Max(0, 1 - _explained[j]) + _noise);
        var whitened = (anomaly - _analysed[j]) / pivot;
        for (var i = j + 1 - ((j + 1) % Vector<float>.Count); i < points; i += Vector<float>.Count)
        {
            var down = new Vector<float>(_rows, i) - Vector.Create(_rows[j]);
            var across = new Vector<float>(_columns, i) - Vector.Create(_columns[j]);
            var apart = Vector.Abs(new Vector<float>(_times, i) - Vector.Create(_times[j]));
            var column = Vector.Exp(-(Vector.SquareRoot((down * down) + (across * across)) / _length) - (apart / _days));

            // The products go into two sums in turn, as each addition to one sum must wait for the last.
            var other = Vector<float>.Zero;
            for (var earlier = 0; earlier < j * stride; earlier += stride)
            {
                (column, other) = (other, Vector.MultiplyAddEstimate(new(factor, earlier + i), new(-factor[earlier + j]), column));
            }

            column = (column + other) / pivot;
            column.CopyTo(factor, (j * stride) + i);
            (new Vector<float>(_analysed, i) + (column * whitened)).CopyTo(_analysed, i);
            (new Vector<float>(_explained, i) + (column * column)).CopyTo(_explained, i);
        }
    }
}
