using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// How large a surprise to expect at each station and step. It is the station's usual one, times how stormy it has been just then at the
/// station and its partners. So errors follow the weather, and no storm or spike sets the weights.
/// </summary>
internal sealed class Volatility(FillContext context, Station[] stations, Partners[] partners)
{
    /// <summary>Storms are measured over so many steps to each side. Set on air quality, buoys and GNSS.</summary>
    private const float Span = 5;

    /// <summary>The usual storminess counts as so many surprises. This and the rest are judgements.</summary>
    private const float OfUsual = 4;

    /// <summary>No calm lowers the variance below about this share, and no surprise counts as more than so many variances.</summary>
    private const float Calmest = 0.1f, Largest = 25;

    /// <summary>The other stations' usual surprise counts as so many of each one's own.</summary>
    private const float PriorCount = 5;

    private const float LeastVariance = 1e-6f;

    /// <summary>A longer step has the larger surprise, as in a random walk.</summary>
    private readonly float[] _lengths =
        [1, .. Spacing.Steps(context.Field.Days).Select(days => (float)Math.Clamp(days / context.Field.MedianStep, 0.25, 100))];

    /// <summary>The inverse of the variance of each surprise, from those at the observations.</summary>
    public float[][] Precisions(float[][] surprises)
    {
        var workers = context.Workers;
        var measured = workers.Map(stations.Length, station => Measure(stations[station], surprises[station]));
        var usual = Ranks.Select([.. measured.Select(own => own.Variance)], measured.Length / 2);
        return workers.Map(stations.Length, station =>
        {
            var own = measured[station];
            float[] sums = [.. own.Sums], counts = [.. own.Counts];
            foreach (var partner in partners[station].All)
            {
                TensorPrimitives.Add(sums, measured[partner].Sums, sums);
                TensorPrimitives.Add(counts, measured[partner].Counts, counts);
            }

            var seen = stations[station].Seen.Length;
            var variance = own.Variance * MathF.Pow(usual / own.Variance, PriorCount / (seen + PriorCount));
            var precisions = new float[sums.Length];
            for (var step = 1; step < precisions.Length; step++)
            {
                var storminess = (sums[step] + OfUsual) / (counts[step] + OfUsual);
                var expected = variance * _lengths[step] * float.Lerp(storminess, 1, Calmest);
                var surprise = stations[station].IsObserved[step] ? surprises[station][step] : 0;
                precisions[step] = 1 / Math.Max(expected, surprise * surprise / Largest);
            }

            // The first value has no past, and may be any anomaly.
            precisions[0] = 1;
            return precisions;
        });
    }

    /// <summary>
    /// The usual square of a station's surprises; and at each step the sum of those nearby in that unit, and their number.
    /// </summary>
    private (float Variance, float[] Sums, float[] Counts) Measure(Station station, float[] surprises)
    {
        const int Clippings = 4;
        var (squares, seen) = (new float[surprises.Length], new float[surprises.Length]);
        foreach (var step in station.Seen.AsSpan(station.IsObserved[0] ? 1 : 0))
        {
            (squares[step], seen[step]) = (surprises[step] * surprises[step] / _lengths[step], 1);
        }

        var count = TensorPrimitives.Sum<float>(seen);
        var variance = 1f;
        for (var clipping = 0; clipping < Clippings && count > 0; clipping++)
        {
            variance = Math.Max(LeastVariance, TensorPrimitives.Sum<float>(squares) / count);
            TensorPrimitives.Min(squares, Largest * variance, squares);
        }

        TensorPrimitives.Divide(squares, variance, squares);
        return (variance, Nearby.Sums(squares, Span), Nearby.Sums(seen, Span));
    }
}
