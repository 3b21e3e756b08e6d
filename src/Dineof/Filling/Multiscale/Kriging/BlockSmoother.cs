using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>The smoother for any number of processes. The covariance of their states is kept as a block for each pair of them.</summary>
internal sealed class BlockSmoother : KalmanSmoother
{
    /// <summary>These are rewritten at every scene, which is slow where a vector straddles two lines of the cache.</summary>
    private readonly AlignedArray<Pair> _state, _column;

    /// <summary>The blocks of a symmetric matrix, of which those on and above the diagonal are kept.</summary>
    private readonly AlignedArray<Square> _blocks;

    public BlockSmoother(TimeCovariance[] covariances, IReadOnlyList<double> days, KalmanSmoother? spent)
        : base(covariances, days, spent)
    {
        var earlier = spent as BlockSmoother;
        _state = earlier?._state ?? new(Prior.Length);
        _column = earlier?._column ?? new(Prior.Length);
        _blocks = earlier?._blocks ?? new(Prior.Length * Prior.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void LeaveOneOut(TimeSeries series, Span<Vector<double>> predictions, Span<Vector<double>> variances)
    {
        Filter(series);

        // From here on, the state is the weighted sum of the later innovations, and the blocks hold its variance.
        Span<Pair> state = _state.Span, column = _column.Span;
        var blocks = _blocks.Span;
        state.Clear();
        blocks.Clear();
        for (var scene = Innovations.Length - 1; scene >= 0; scene--)
        {
            var gains = Gains.Span.Slice(scene * Prior.Length, Prior.Length);
            MultiplyBlocks(blocks, gains, column);
            var weightedMiss = Innovations[scene] * Precisions[scene];
            var precision = Precisions[scene];
            for (var i = 0; i < column.Length; i++)
            {
                weightedMiss -= gains[i].Dot(state[i]);
                precision += gains[i].Dot(column[i]);
            }

            var variance = Vector<double>.One / precision;
            predictions[scene] = series.Values[scene] - (weightedMiss * variance);
            variances[scene] = Vector.Max(variance - series.Noise[scene], Nugget);
            StepBack(Transitions[scene], state, blocks, column, weightedMiss, precision);
        }
    }

    /// <summary>The blocks hold what the values so far have taken off the prior covariance, so that no process noise is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Filter(TimeSeries series)
    {
        Span<Pair> state = _state.Span, column = _column.Span;
        var blocks = _blocks.Span;
        state.Clear();
        blocks.Clear();
        for (var scene = 0; scene < Innovations.Length; scene++)
        {
            StepForward(Transitions[scene], state, blocks, column);
            var innovation = series.Values[scene];
            var variance = series.Noise[scene] + Nugget;
            for (var i = 0; i < column.Length; i++)
            {
                innovation -= state[i].First;
                variance += column[i].First;
            }

            var precision = Vector<double>.One / variance;
            Innovations[scene] = innovation;
            Precisions[scene] = precision;
            var gains = Gains.Span.Slice(scene * Prior.Length, Prior.Length);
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
            column[i] = new(Prior[i].A, Prior[i].C);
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
        Square[] transition,
        Span<Pair> state,
        Span<Square> blocks,
        Span<Pair> column,
        Vector<double> weightedMiss,
        Vector<double> precision)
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
