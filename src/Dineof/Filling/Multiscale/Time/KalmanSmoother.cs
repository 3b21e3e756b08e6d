using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Time;

/// <summary>
/// Kriges series in time, at a cost that is linear in their length: a Kalman filter forwards, and a smoother back. It takes a few
/// pixels at once, one in each lane of its vectors. One instance serves one thread.
/// </summary>
internal sealed class KalmanSmoother
{
    /// <summary>The noise of a value that is missing: so large that the value counts for nothing, yet no digits are lost.</summary>
    public const double Missing = 1e6;

    private readonly int _states;
    private readonly Vector<double> _nugget;
    private readonly Square[] _prior;

    /// <summary>For each scene, from the one before.</summary>
    private readonly Square[][] _transitions;

    /// <summary>These are rewritten at every scene, which is slow where a vector straddles two lines of the cache.</summary>
    private readonly AlignedArray<Pair> _state, _column;

    /// <summary>The blocks of a symmetric matrix, of which those on and above the diagonal are kept.</summary>
    private readonly AlignedArray<Square> _blocks;

    /// <summary>What the filter leaves for the smoother: the Kalman gains, each innovation, and the inverse of its variance.</summary>
    private readonly AlignedArray<Pair> _gains;
    private readonly Vector<double>[] _innovations, _precisions;

    /// <param name="covariances">One model for all lanes, or one for each of the first lanes. All have the same cycle.</param>
    /// <param name="days">The series' times.</param>
    /// <param name="spent">A smoother of the same times and cycle that is no longer needed, whose arrays this one takes over.</param>
    public KalmanSmoother(TimeCovariance[] covariances, IReadOnlyList<double> days, KalmanSmoother? spent = null)
    {
        _prior = InLanes(covariances, covariance => covariance.Prior());
        _states = _prior.Length;
        _nugget = new(covariances[^1].Nugget);
        for (var lane = 0; lane < covariances.Length; lane++)
        {
            _nugget = _nugget.WithElement(lane, covariances[lane].Nugget);
        }

        _transitions = spent?._transitions ?? new Square[days.Count][];
        var lastStep = double.NaN;
        for (var scene = 0; scene < days.Count; scene++)
        {
            var step = scene == 0 ? 0 : Math.Abs(days[scene] - days[scene - 1]);
            _transitions[scene] = step == lastStep ? _transitions[scene - 1] : TransitionOver(covariances, step);
            lastStep = step;
        }

        _state = spent?._state ?? new(_states);
        _column = spent?._column ?? new(_states);
        _blocks = spent?._blocks ?? new(_states * _states);
        _gains = spent?._gains ?? new(days.Count * _states);
        _innovations = spent?._innovations ?? new Vector<double>[days.Count];
        _precisions = spent?._precisions ?? new Vector<double>[days.Count];
    }

    /// <summary>Minus twice the log of each series' likelihood, less a constant.</summary>
    public Vector<double> Deviance(TimeSeries series)
    {
        Filter(series);

        // Logarithms are slow. Precisions lie within about 1e-7 and 1e8, so eight fit in one product.
        const int PerLogarithm = 8;
        var sum = Vector<double>.Zero;
        var product = Vector<double>.One;
        for (var scene = 0; scene < _innovations.Length; scene++)
        {
            sum += _innovations[scene] * _innovations[scene] * _precisions[scene];
            product *= _precisions[scene];
            if (scene % PerLogarithm == 0)
            {
                sum -= Vector.Log(product);
                product = Vector<double>.One;
            }
        }

        return sum - Vector.Log(product);
    }

    /// <summary>Predicts each value from all the others, and gives the variance of that prediction's error, without the noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LeaveOneOut(TimeSeries series, Span<Vector<double>> predictions, Span<Vector<double>> variances)
    {
        Filter(series);

        // From here on, the state is the weighted sum of the later innovations, and the blocks hold its variance.
        Span<Pair> state = _state.Span, column = _column.Span;
        var blocks = _blocks.Span;
        state.Clear();
        blocks.Clear();
        for (var scene = _innovations.Length - 1; scene >= 0; scene--)
        {
            var gains = _gains.Span.Slice(scene * _states, _states);
            MultiplyBlocks(blocks, gains, column);
            var weightedMiss = _innovations[scene] * _precisions[scene];
            var precision = _precisions[scene];
            for (var i = 0; i < column.Length; i++)
            {
                weightedMiss -= gains[i].Dot(state[i]);
                precision += gains[i].Dot(column[i]);
            }

            var variance = Vector<double>.One / precision;
            predictions[scene] = series.Values[scene] - (weightedMiss * variance);
            variances[scene] = Vector.Max(variance - series.Noise[scene], _nugget);
            StepBack(_transitions[scene], state, blocks, column, weightedMiss, precision);
        }
    }

    private static Square[] TransitionOver(TimeCovariance[] covariances, double days) =>
        InLanes(covariances, covariance => covariance.Transition(days));

    private static Square[] InLanes(TimeCovariance[] covariances, Converter<TimeCovariance, Square[]> matricesOf)
    {
        var matrices = Array.ConvertAll(covariances, matricesOf);
        return matrices is [var ofAll]
            ? ofAll
            : [.. matrices[0].Select((_, state) => Square.OfLanes(Array.ConvertAll(matrices, ofLane => ofLane[state])))];
    }

    /// <summary>The blocks hold what the values so far have taken off the prior covariance, so that no process noise is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(TimeSeries series)
    {
        Span<Pair> state = _state.Span, column = _column.Span;
        var blocks = _blocks.Span;
        state.Clear();
        blocks.Clear();
        for (var scene = 0; scene < _innovations.Length; scene++)
        {
            StepForward(_transitions[scene], state, blocks, column);
            var innovation = series.Values[scene];
            var variance = series.Noise[scene] + _nugget;
            for (var i = 0; i < column.Length; i++)
            {
                innovation -= state[i].First;
                variance += column[i].First;
            }

            var precision = Vector<double>.One / variance;
            _innovations[scene] = innovation;
            _precisions[scene] = precision;
            var gains = _gains.Span.Slice(scene * _states, _states);
            for (var i = 0; i < column.Length; i++)
            {
                var gain = column[i] * precision;
                gains[i] = gain;
                state[i] += gain * innovation;
                for (var j = i; j < column.Length; j++)
                {
                    ref var block = ref blocks[(i * column.Length) + j];
                    block = block.PlusProduct(gain, column[j]);
                }
            }
        }
    }

    /// <summary>Carries the states to the next scene, and leaves in the column their covariance with its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepForward(Square[] transition, Span<Pair> state, Span<Square> blocks, Span<Pair> column)
    {
        for (var i = 0; i < column.Length; i++)
        {
            state[i] = transition[i] * state[i];
            column[i] = new(_prior[i].A, _prior[i].C);
        }

        for (var i = 0; i < column.Length; i++)
        {
            for (var j = i; j < column.Length; j++)
            {
                ref var block = ref blocks[(i * column.Length) + j];
                block = transition[i] * block * transition[j].Transposed;
                column[i] += new Pair(-block.A, -block.C);
                if (j > i)
                {
                    column[j] += new Pair(-block.A, -block.B);
                }
            }
        }
    }

    /// <summary>Leaves the blocks times the gains in the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyBlocks(Span<Square> blocks, Span<Pair> gains, Span<Pair> column)
    {
        column.Clear();
        for (var i = 0; i < column.Length; i++)
        {
            for (var j = i; j < column.Length; j++)
            {
                ref var block = ref blocks[(i * column.Length) + j];
                column[i] += block * gains[j];
                if (j > i)
                {
                    column[j] += block.Transposed * gains[i];
                }
            }
        }
    }

    /// <summary>Adds a scene to the later ones, and carries their sum and its variance to the scene before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StepBack(
        Square[] transition, Span<Pair> state, Span<Square> blocks, Span<Pair> column, Vector<double> weightedMiss, Vector<double> precision)
    {
        for (var i = 0; i < column.Length; i++)
        {
            var back = transition[i].Transposed;
            state[i] = back * new Pair(state[i].First + weightedMiss, state[i].Second);
            for (var j = i; j < column.Length; j++)
            {
                ref var block = ref blocks[(i * column.Length) + j];
                var corner = block.A - column[i].First - column[j].First + precision;
                var joined = new Square(corner, block.B - column[j].Second, block.C - column[i].Second, block.D);
                block = back * joined * transition[j];
            }
        }
    }
}
