using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// A quick and rough inverse of W + Q, which lets conjugate gradients cross a wide gap in a few steps. At each resolution it divides by
/// the diagonal, and it adds up the results: the preconditioner of Bramble, Pasciak and Xu (1990). It changes no solution, only how
/// soon that is reached.
/// </summary>
internal sealed class ScaleSum
{
    private readonly Level[] _levels;

    /// <summary>The share of A that one pass of smoothing takes away.</summary>
    private readonly float _smoothing;

    public ScaleSum(LinkedGrid[] pyramid, SpatialModel model)
    {
        _levels = [.. pyramid.Select((grid, depth) => new Level(grid, Diagonal(model, depth)))];
        _smoothing = (float)(1 / (3.5 * model.Links().Sum()));
    }

    /// <summary>The diagonal of Q in open water, for cells that are 2^<paramref name="depth"/> pixels wide.</summary>
    public static float Diagonal(SpatialModel model, int depth)
    {
        var links = model.Links();
        var area = Math.Pow(4, depth);
        var (fading, smoothness, degree) = (model.Fading * area, model.Smoothness / area, 2 * links.Sum());
        var ofSquare = (degree * degree) + (2 * links.Sum(link => link * link));
        return (float)(fading + ((1 + (fading * smoothness)) * degree) + (smoothness * ofSquare));
    }

    /// <summary>Takes a scene's weights W. An observation pins its own pixel, and a coarse cell only as firmly as a link would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(float[] weights)
    {
        foreach (var (depth, level) in _levels.Index())
        {
            var isSea = level.Grid.IsSea;
            var own = depth == 0 ? weights : level.Work;
            foreach (var run in level.Grid.Runs)
            {
                for (var place = run.Start.Value; place < run.End.Value; place++)
                {
                    level.Freedom[place] = isSea[place] ? level.Diagonal / (level.Diagonal + own[place]) : 0;
                    level.Work[place] = own[place] * level.Freedom[place];
                }
            }

            if (depth + 1 < _levels.Length)
            {
                SumBlocks(level, _levels[depth + 1]);
            }
        }
    }

    /// <summary>The result lasts until the next call.</summary>
    public float[] Apply(float[] residual) => Apply(depth: 0, residual);

    /// <summary>From the finer level's work map to the coarser one's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumBlocks(Level fine, Level coarse)
    {
        var (values, sums, down) = (fine.Work, coarse.Work, fine.Grid.RowStep);
        foreach (var (cell, corner) in coarse.Grid.Blocks)
        {
            sums[cell] = values[corner] + values[corner + 1] + (values[corner + down] + values[corner + down + 1]);
        }
    }

    /// <summary>From the coarser level's work map to the finer one's. What falls on land has no link, and no freedom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RepeatInBlocks(Level coarse, Level fine)
    {
        var (values, into, down) = (coarse.Work, fine.Work, fine.Grid.RowStep);
        foreach (var (cell, corner) in coarse.Grid.Blocks)
        {
            into[corner] = into[corner + 1] = into[corner + down] = into[corner + down + 1] = values[cell];
        }
    }

    private float[] Apply(int depth, float[] residual)
    {
        var level = _levels[depth];
        var (own, work, freedom) = (level.Own, level.Work, level.Freedom);
        var isCoarsest = depth + 1 == _levels.Length;
        foreach (var run in level.Grid.Runs)
        {
            TensorPrimitives.Multiply(residual.AsSpan(run), 1 / level.Diagonal, own.AsSpan(run));
            TensorPrimitives.Multiply((isCoarsest ? own : residual).AsSpan(run), freedom.AsSpan(run), work.AsSpan(run));
        }

        if (!isCoarsest)
        {
            Smooth(level);
            SumBlocks(level, _levels[depth + 1]);
            Apply(depth + 1, _levels[depth + 1].Work);
            RepeatInBlocks(_levels[depth + 1], level);
            Smooth(level);
            foreach (var run in level.Grid.Runs)
            {
                TensorPrimitives.AddMultiply(own.AsSpan(run), work.AsSpan(run), freedom.AsSpan(run), work.AsSpan(run));
            }
        }

        return work;
    }

    /// <summary>Rounds the blocks off, as Q counts curvature. With one pass instead of two, a solve takes twice the steps.</summary>
    private void Smooth(Level level)
    {
        level.Grid.Apply(1, -_smoothing, level.Work, level.Spare);
        level.Grid.Apply(1, -_smoothing, level.Spare, level.Work);
    }

    private sealed record Level(LinkedGrid Grid, float Diagonal)
    {
        /// <summary>From 1 in a gap to 0 where observations or land leave nothing to move.</summary>
        public float[] Freedom { get; } = new float[Grid.Length];

        /// <summary>This level's own share of the result.</summary>
        public float[] Own { get; } = new float[Grid.Length];

        public float[] Work { get; } = new float[Grid.Length];

        public float[] Spare { get; } = new float[Grid.Length];
    }
}
