using System.Numerics.Tensors;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Finds the part of each station's series that the stations most like it explain. Their quick and their slow changes get separate
/// weights, as weather reaches further than a shift of a current does, or the other way round.
/// </summary>
internal sealed class StationRegression
{
    /// <summary>Changes slower than about so many time steps are slow. This and the next two were set on buoys and random walks.</summary>
    private const double SlowSteps = 5;

    /// <summary>
    /// The fit is to each value less this share of the one before. Slow series look alike by chance, and their changes much less so.
    /// </summary>
    private const float Persistence = 0.8f;

    private const double Ridge = 0.02;

    /// <summary>A station has one partner for so many of its observations, up to a limit. Judgements.</summary>
    private const int ObservationsPerPartner = 40, MostPartners = 12;

    /// <summary>The correlation of a partner's changes with the station's is at least so many standard errors from 0.</summary>
    private const double LeastSignificance = 3.5;

    private readonly float[][] _quick, _slow;

    /// <summary>Each station's changes, scaled to unit length.</summary>
    private readonly float[][] _changes;

    /// <param name="anomalies">For each station, its whole series about its mean cycle, with estimates in the gaps.</param>
    /// <param name="field">The field, for its times.</param>
    public StationRegression(float[][] anomalies, PackedField field)
    {
        var kernel = new TimeKernel(field, SlowSteps);
        var weights = kernel.SumOthers([.. field.Days.Select(_ => 1.0)]);
        float[] Slow(float[] series)
        {
            var others = kernel.SumOthers(Array.ConvertAll(series, value => (double)value));
            return [.. series.Select((value, step) => (float)((value + others[step]) / (1 + weights[step])))];
        }

        _slow = Array.ConvertAll(anomalies, Slow);
        _quick = [.. anomalies.Zip(_slow, (series, slow) => series.Zip(slow, (value, part) => value - part).ToArray())];
        _changes = Array.ConvertAll(anomalies, series => series.Zip(series.Skip(1), (one, next) => next - one).ToArray());
        foreach (var changes in _changes)
        {
            TensorPrimitives.Divide(changes, TensorPrimitives.Norm(changes) + float.Epsilon, changes);
        }
    }

    /// <summary>The explained series, and the size of each partner's weights.</summary>
    public (float[] Explained, (int Station, float Weight)[] Partners) Explain(int station, bool[] isObserved)
    {
        bool[] isUsed = [.. isObserved.Select((observed, step) => observed && step > 0 && isObserved[step - 1])];
        var partners = Partners(station, isUsed.Count(used => used));
        float[][] terms = [.. partners.SelectMany(partner => new[] { _quick[partner], _slow[partner] })];
        var own = Changes([.. _quick[station].Zip(_slow[station], (quick, slow) => quick + slow)], isUsed);
        var weights = Solve(Array.ConvertAll(terms, term => Changes(term, isUsed)), own);

        var explained = new float[isObserved.Length];
        foreach (var (term, weight) in terms.Zip(weights))
        {
            TensorPrimitives.MultiplyAdd(term, (float)weight, explained, explained);
        }

        return (explained, [.. partners.Zip(weights.Chunk(2), (partner, pair) => (partner, (float)pair.Average(Math.Abs)))]);
    }

    private static float[] Changes(float[] series, bool[] isUsed)
    {
        var changes = new float[series.Length];
        for (var step = 1; step < series.Length; step++)
        {
            changes[step] = isUsed[step] ? series[step] - (Persistence * series[step - 1]) : 0;
        }

        return changes;
    }

    private static double[] Solve(float[][] terms, float[] target)
    {
        var count = terms.Length;
        var normal = new double[count * count];
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                normal[(i * count) + j] = normal[(j * count) + i] = TensorPrimitives.Dot(terms[i], terms[j]);
            }

            normal[(i * count) + i] = ((1 + Ridge) * normal[(i * count) + i]) + 1e-9;
        }

        var weights = Array.ConvertAll(terms, term => (double)TensorPrimitives.Dot(term, target));
        if (count > 0)
        {
            DenseAlgebra.Cholesky(normal, count);
            DenseAlgebra.CholeskySolve(normal, count, weights);
        }

        return weights;
    }

    private int[] Partners(int station, int observations) =>
    [
        .. Enumerable.Range(0, _changes.Length)
            .Select(other => (Station: other, Likeness: Math.Abs(TensorPrimitives.Dot(_changes[station], _changes[other]))))
            .Where(other => other.Station != station && other.Likeness * Math.Sqrt(observations) > LeastSignificance)
            .OrderByDescending(other => other.Likeness)
            .Select(other => other.Station)
            .Take(Math.Min(MostPartners, observations / ObservationsPerPartner)),
    ];
}
