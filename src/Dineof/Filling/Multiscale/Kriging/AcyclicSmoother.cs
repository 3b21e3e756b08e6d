using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// The steps of <see cref="BlockSmoother"/>, written out for a model with no cycle, which most grids have. Its state is four numbers:
/// the rough process, the mean, the smooth process and its slope. A value is the sum of the first three. Nearly all of a step then
/// stays in the processor's registers, where blocks in memory wait for each other.
/// </summary>
internal sealed class AcyclicSmoother(TimeCovariance[] covariances, IReadOnlyList<double> days, KalmanSmoother? spent)
    : KalmanSmoother(covariances, days, spent)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LeaveOneOut(TimeSeries series, Span<Vector<double>> predictions, Span<Vector<double>> variances)
    {
        Filter(series);

        // The weighted sum of the later innovations, and its variance.
        State later = default;
        Symmetric ofLater = default;
        var gains = Gains.Span;
        for (var scene = Innovations.Length - 1; scene >= 0; scene--)
        {
            var gain = new State(gains[2 * scene], gains[(2 * scene) + 1]);
            var column = ofLater.Times(gain);
            var weightedMiss = (Innovations[scene] * Precisions[scene]) - gain.Dot(later);
            var precision = Precisions[scene] + gain.Dot(column);
            var variance = Vector<double>.One / precision;
            predictions[scene] = series.Values[scene] - (weightedMiss * variance);
            variances[scene] = Vector.MaxNative(variance - series.Noise[scene], Nugget);

            var transition = Transitions[scene];
            var back = transition[1].Transposed;
            later = new(later.Rough + weightedMiss, later.Mean + weightedMiss, later.Smooth + weightedMiss, later.Slope);
            later = later.Carried(transition[0].A, back);
            ofLater.Join(column, precision);
            ofLater.Carry(transition[0].A, back);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Filter(TimeSeries series)
    {
        // What the values so far have taken off the prior covariance, so that no process noise is needed.
        Symmetric known = default;
        State state = default;
        var prior = new State(Prior[0].A - Prior[0].D, Prior[0].D, Prior[1].A, Vector<double>.Zero);
        var gains = Gains.Span;
        for (var scene = 0; scene < Innovations.Length; scene++)
        {
            var transition = Transitions[scene];
            state = state.Carried(transition[0].A, transition[1]);
            known.Carry(transition[0].A, transition[1]);

            // The covariance of the state with this scene's value.
            var column = prior - known.WithValue;
            var innovation = series.Values[scene] - state.Value;
            var precision = Vector<double>.One / (series.Noise[scene] + Nugget + column.Value);
            var gain = column * precision;
            Innovations[scene] = innovation;
            Precisions[scene] = precision;
            gains[2 * scene] = new(gain.Rough, gain.Mean);
            gains[(2 * scene) + 1] = new(gain.Smooth, gain.Slope);
            state += gain * innovation;
            known.AddProduct(gain, column);
        }
    }

    private readonly record struct State(Vector<double> Rough, Vector<double> Mean, Vector<double> Smooth, Vector<double> Slope)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State(in Pair first, in Pair second)
            : this(first.First, first.Second, second.First, second.Second)
        {
        }

        public Vector<double> Value
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Rough + Mean + Smooth;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static State operator +(in State a, in State b) =>
            new(a.Rough + b.Rough, a.Mean + b.Mean, a.Smooth + b.Smooth, a.Slope + b.Slope);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static State operator -(in State a, in State b) =>
            new(a.Rough - b.Rough, a.Mean - b.Mean, a.Smooth - b.Smooth, a.Slope - b.Slope);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static State operator *(in State a, Vector<double> factor) =>
            new(a.Rough * factor, a.Mean * factor, a.Smooth * factor, a.Slope * factor);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Dot(in State other) =>
            Vector.MultiplyAddEstimate(Rough, other.Rough, Mean * other.Mean)
            + Vector.MultiplyAddEstimate(Smooth, other.Smooth, Slope * other.Slope);

        /// <summary>The rough process decays, the mean stays, and a matrix moves the smooth process with its slope.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State Carried(Vector<double> decay, in Square ofSmooth) => new(new(Rough * decay, Mean), ofSmooth * new Pair(Smooth, Slope));
    }

    /// <summary>A symmetric matrix over the state. Each element is named by its row and its column.</summary>
    private struct Symmetric
    {
        private Vector<double> _roughRough, _roughMean, _roughSmooth, _roughSlope, _meanMean, _meanSmooth, _meanSlope;
        private Vector<double> _smoothSmooth, _smoothSlope, _slopeSlope;

        /// <summary>The sum of the three columns that make a value.</summary>
        public readonly State WithValue
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(
                _roughRough + _roughMean + _roughSmooth,
                _roughMean + _meanMean + _meanSmooth,
                _roughSmooth + _meanSmooth + _smoothSmooth,
                _roughSlope + _meanSlope + _smoothSlope);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly State Times(in State column) => new(
            column.Dot(new(_roughRough, _roughMean, _roughSmooth, _roughSlope)),
            column.Dot(new(_roughMean, _meanMean, _meanSmooth, _meanSlope)),
            column.Dot(new(_roughSmooth, _meanSmooth, _smoothSmooth, _smoothSlope)),
            column.Dot(new(_roughSlope, _meanSlope, _smoothSlope, _slopeSlope)));

        /// <summary>Turns this matrix M into F M Fᵀ, with F as in <see cref="State.Carried"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Carry(Vector<double> decay, in Square ofSmooth)
        {
            var withRough = ofSmooth * new Pair(_roughSmooth, _roughSlope) * decay;
            var withMean = ofSmooth * new Pair(_meanSmooth, _meanSlope);
            var own = ofSmooth * new Square(_smoothSmooth, _smoothSlope, _smoothSlope, _slopeSlope) * ofSmooth.Transposed;
            _roughRough *= decay * decay;
            _roughMean *= decay;
            _roughSmooth = withRough.First;
            _roughSlope = withRough.Second;
            _meanSmooth = withMean.First;
            _meanSlope = withMean.Second;
            _smoothSmooth = own.A;
            _smoothSlope = own.B;
            _slopeSlope = own.D;
        }

        /// <summary>Adds a column times a row that is a multiple of it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddProduct(in State column, in State row)
        {
            _roughRough = Vector.MultiplyAddEstimate(column.Rough, row.Rough, _roughRough);
            _roughMean = Vector.MultiplyAddEstimate(column.Rough, row.Mean, _roughMean);
            _roughSmooth = Vector.MultiplyAddEstimate(column.Rough, row.Smooth, _roughSmooth);
            _roughSlope = Vector.MultiplyAddEstimate(column.Rough, row.Slope, _roughSlope);
            _meanMean = Vector.MultiplyAddEstimate(column.Mean, row.Mean, _meanMean);
            _meanSmooth = Vector.MultiplyAddEstimate(column.Mean, row.Smooth, _meanSmooth);
            _meanSlope = Vector.MultiplyAddEstimate(column.Mean, row.Slope, _meanSlope);
            _smoothSmooth = Vector.MultiplyAddEstimate(column.Smooth, row.Smooth, _smoothSmooth);
            _smoothSlope = Vector.MultiplyAddEstimate(column.Smooth, row.Slope, _smoothSlope);
            _slopeSlope = Vector.MultiplyAddEstimate(column.Slope, row.Slope, _slopeSlope);
        }

        /// <summary>Adds p h hᵀ - h cᵀ - c hᵀ, with c the column, p the precision, and h = (1, 1, 1, 0), which makes a value.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Join(in State column, Vector<double> precision)
        {
            _roughRough += precision - (column.Rough + column.Rough);
            _roughMean += precision - (column.Rough + column.Mean);
            _roughSmooth += precision - (column.Rough + column.Smooth);
            _meanMean += precision - (column.Mean + column.Mean);
            _meanSmooth += precision - (column.Mean + column.Smooth);
            _smoothSmooth += precision - (column.Smooth + column.Smooth);
            _roughSlope -= column.Slope;
            _meanSlope -= column.Slope;
            _smoothSlope -= column.Slope;
        }
    }
}
