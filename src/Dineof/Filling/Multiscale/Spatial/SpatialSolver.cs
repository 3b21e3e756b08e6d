using System.Numerics.Tensors;

namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>
/// One worker's kriging of a map with a <see cref="SpatialModel"/>. It solves (W + Q) G = W r by conjugate gradients, with Q the
/// model's precision, and W the inverse of its noise at observations and 0 in gaps. Each step is linear in the sea's pixels.
/// </summary>
/// <param name="pyramid">The grid, at every resolution.</param>
/// <param name="model">Its links must be the grid's.</param>
/// <param name="mostSteps">Each step lowers the error that the model expects, so any number gives a sound result.</param>
internal sealed class SpatialSolver(LinkedGrid[] pyramid, SpatialModel model, int mostSteps)
{
    /// <summary>The steps end when the residual has fallen to this share. A tenth of it gave no better fills.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>With this multiple of Q's diagonal as its weight, G meets an observation. A larger one would only add rounding.</summary>
    private const float Pinned = 100;

    private readonly LinkedGrid _grid = pyramid[0];
    private readonly ScaleSum _inverse = new(pyramid, model);
    private readonly float[] _weights = new float[pyramid[0].Length], _residual = new float[pyramid[0].Length];
    private readonly float[] _direction = new float[pyramid[0].Length], _product = new float[pyramid[0].Length];
    private readonly float[] _map = new float[pyramid[0].Length], _spare = new float[pyramid[0].Length];
    private readonly float _weight = (float)Math.Min(1 / model.Noise, Pinned * ScaleSum.Diagonal(model, depth: 0));

    /// <summary>Before a solve, each pixel of the sea needs its value: r at an observation, and a first guess in a gap.</summary>
    public void Set(int place, float value, bool isObserved)
    {
        _map[place] = value;
        _weights[place] = isObserved ? _weight : 0;
    }

    /// <summary>G, which lasts until the next value is set.</summary>
    public float[] Solve()
    {
        _inverse.Prepare(_weights);

        // At the start G is r wherever W counts, so W r - (W + Q) G is -Q G.
        ApplyPrecision(_map, _residual);
        foreach (var run in _grid.Runs)
        {
            TensorPrimitives.Negate(_residual.AsSpan(run), _residual.AsSpan(run));
            _direction.AsSpan(run).Clear();
        }

        double first = 0, last = 1;
        for (var step = 0; step < mostSteps; step++)
        {
            var downhill = _inverse.Apply(_residual);
            var size = Dot(_residual, downhill);
            first = step == 0 ? size : first;
            if (size <= Tolerance * Tolerance * first)
            {
                break;
            }

            MultiplyAdd(_direction, (float)(size / last), downhill, _direction);
            ApplyPrecision(_direction, _product);
            foreach (var run in _grid.Runs)
            {
                TensorPrimitives.MultiplyAdd(_weights.AsSpan(run), _direction.AsSpan(run), _product.AsSpan(run), _product.AsSpan(run));
            }

            var stride = (float)(size / Dot(_direction, _product));
            MultiplyAdd(_direction, stride, _map, _map);
            MultiplyAdd(_product, -stride, _residual, _residual);
            last = size;
        }

        return _map;
    }

    private double Dot(float[] left, float[] right)
    {
        var sum = 0.0;
        foreach (var run in _grid.Runs)
        {
            sum += TensorPrimitives.Dot(left.AsSpan(run), right.AsSpan(run));
        }

        return sum;
    }

    private void MultiplyAdd(float[] map, float factor, float[] added, float[] into)
    {
        foreach (var run in _grid.Runs)
        {
            TensorPrimitives.MultiplyAdd(map.AsSpan(run), factor, added.AsSpan(run), into.AsSpan(run));
        }
    }

    private void ApplyPrecision(float[] map, float[] into)
    {
        _grid.Apply(1, (float)model.Smoothness, map, _spare);
        _grid.Apply((float)model.Fading, 1, _spare, into);
    }
}
