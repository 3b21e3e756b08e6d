namespace Dineof.Filling.Multiscale.Kriging;

/// <summary>
/// Finds the least of some costs by stepping up and down along given directions, with ever smaller strides. The problems are independent,
/// but go in step, so that one call gives the costs of all. None's answer depends on the others.
/// </summary>
internal sealed class StepSearch
{
    /// <summary>Each is tried until it helps along no direction. Judgements.</summary>
    private static readonly double[] Strides = [1.6, 0.8, 0.4, 0.2];

    private const int MostSweeps = 6;

    private readonly Func<double[][], double[]> _costsAt;
    private readonly double _leastGain;

    /// <summary>Each problem's best point so far, and its cost.</summary>
    private readonly double[][] _points;
    private readonly double[] _costs;

    /// <param name="starts">Each problem's first point.</param>
    /// <param name="costsAt">The cost of each problem at its point.</param>
    /// <param name="leastGain">A step must lower the cost by this much.</param>
    public StepSearch(double[][] starts, Func<double[][], double[]> costsAt, double leastGain)
    {
        _costsAt = costsAt;
        _leastGain = leastGain;
        _points = [.. starts];
        _costs = costsAt(starts);
    }

    /// <summary>Returns the best points. A direction that is shorter than a point leaves its last numbers as they are.</summary>
    public double[][] Run(IReadOnlyList<double[]> directions)
    {
        foreach (var stride in Strides)
        {
            for (var sweep = 0; sweep < MostSweeps; sweep++)
            {
                double[] before = [.. _costs];
                foreach (var direction in directions)
                {
                    var hasMoved = new bool[_points.Length];
                    TryStep(direction, stride, hasMoved);
                    TryStep(direction, -stride, hasMoved);
                }

                if (before.AsSpan().SequenceEqual(_costs))
                {
                    break;
                }
            }
        }

        return _points;
    }

    private void TryStep(double[] direction, double stride, bool[] hasMoved)
    {
        if (!hasMoved.Contains(false))
        {
            return;
        }

        var tried = Array.ConvertAll(_points, point => Moved(point, direction, stride));
        var costs = _costsAt(tried);
        for (var problem = 0; problem < _points.Length; problem++)
        {
            if (!hasMoved[problem] && costs[problem] < _costs[problem] - _leastGain)
            {
                _points[problem] = tried[problem];
                _costs[problem] = costs[problem];
                hasMoved[problem] = true;
            }
        }
    }

    private static double[] Moved(double[] point, double[] direction, double stride)
    {
        double[] moved = [.. point];
        for (var i = 0; i < direction.Length; i++)
        {
            moved[i] += stride * direction[i];
        }

        return moved;
    }
}
