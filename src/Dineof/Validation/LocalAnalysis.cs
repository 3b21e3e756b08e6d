using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Validation;

/// <summary>
/// Optimal interpolation from a few dozen observations y, whose correlations plus noise are K = L Lᵀ. At a point whose correlations
/// with them are c, the analysis is (L⁻¹c)·(L⁻¹y), and the share of the variance that it explains is |L⁻¹c|².
/// </summary>
/// <remarks>One forward substitution gives both a row of L and L⁻¹c, and at this size costs less than a call to the dense algebra.</remarks>
internal sealed class LocalAnalysis(float length, float days, float noise, int capacity)
{
    private readonly float[] _factor = new float[capacity * capacity];
    private readonly float[] _whitened = new float[capacity];
    private readonly float[] _solved = new float[capacity];
    private readonly SuperObservation[] _observations = new SuperObservation[capacity];
    private int _count;

    public void Condition(List<SuperObservation> observations)
    {
        observations.CopyTo(_observations);
        for (_count = 0; _count < observations.Count; _count++)
        {
            var next = _observations[_count];
            var (anomaly, unexplained) = At(next.Row, next.Column, next.Days);
            var pivot = MathF.Sqrt(unexplained + noise);
            _solved.AsSpan(0, _count).CopyTo(_factor.AsSpan(_count * capacity));
            _factor[(_count * capacity) + _count] = pivot;
            _whitened[_count] = (next.Anomaly - anomaly) / pivot;
        }
    }

    /// <summary>The analysed anomaly at a point, and the share of its variance that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (float Anomaly, float Unexplained) At(float row, float column, float day)
    {
        var solved = _solved.AsSpan(0, _count);
        for (var i = 0; i < solved.Length; i++)
        {
            var other = _observations[i];
            var (down, across) = (other.Row - row, other.Column - column);
            solved[i] = -(MathF.Sqrt((down * down) + (across * across)) / length) - (Math.Abs(other.Days - day) / days);
        }

        TensorPrimitives.Exp(solved, solved);
        for (var i = 0; i < solved.Length; i++)
        {
            var factorRow = _factor.AsSpan(i * capacity, i + 1);
            solved[i] = (solved[i] - TensorPrimitives.Dot(factorRow[..i], solved[..i])) / factorRow[i];
        }

        return (TensorPrimitives.Dot(solved, _whitened.AsSpan(0, _count)), Math.Max(0, 1 - TensorPrimitives.SumOfSquares(solved)));
    }
}
