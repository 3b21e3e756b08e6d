using Dineof.Kernels;

namespace Dineof.Filling.Preparation;

/// <summary>The number of some observations, their mean, and the sum of their squared departures from it.</summary>
internal readonly record struct Moments(long Count, double Mean, double Squares)
{
    /// <summary>The standard deviation, or 1 for a constant field.</summary>
    public double Deviation => Squares > 0 ? Math.Sqrt(Squares / Count) : 1;

    /// <summary>Of all observations, as the series' steps so far leave them.</summary>
    public static Moments Of(PreparedSeries series, Workers workers) =>
        workers.Map(series.Variable.Series.Count, scene => OfScene(series, scene)).Aggregate(Join);

    /// <summary>Of two sets of observations together.</summary>
    public static Moments Join(Moments a, Moments b)
    {
        if (a.Count == 0)
        {
            return b;
        }

        var count = a.Count + b.Count;
        var shift = b.Mean - a.Mean;
        var betweenSets = shift * shift * a.Count * b.Count / count;
        return new(count, a.Mean + (shift * b.Count / count), a.Squares + b.Squares + betweenSets);
    }

    /// <summary>Summing about the first value keeps the variance of kelvins as exact as that of degrees Celsius.</summary>
    private static Moments OfScene(PreparedSeries series, int scene)
    {
        Span<double> buffer = stackalloc double[PreparedSeries.Batch];
        var count = 0L;
        var origin = 0.0;
        var sum = 0.0;
        var squares = 0.0;
        for (var first = 0; first < series.Pixels.Length; first += buffer.Length)
        {
            foreach (var value in series.Read(scene, first, buffer))
            {
                if (double.IsFinite(value))
                {
                    origin = count == 0 ? value : origin;
                    count++;
                    sum += value - origin;
                    squares += (value - origin) * (value - origin);
                }
            }
        }

        return count == 0 ? default : new(count, origin + (sum / count), squares - (sum * sum / count));
    }
}
