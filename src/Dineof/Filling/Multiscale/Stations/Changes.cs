using System.Numerics.Tensors;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Each observation of a station less the mean of its others nearby. Slow series look alike by chance, and their changes much less so.
/// </summary>
internal sealed class Changes
{
    /// <summary>The mean spans about so many steps to each side, and a change counts as at most so many usual ones. Judgements.</summary>
    private const float Span = 4, Largest = 5;

    private readonly float[] _squares, _seen;

    public Changes(Station station)
    {
        var anomalies = station.Anomalies();
        _seen = Array.ConvertAll(station.IsObserved, isObserved => isObserved ? 1f : 0);
        TensorPrimitives.Multiply(anomalies, _seen, anomalies);
        var (sums, counts) = (Nearby.Sums(anomalies, Span), Nearby.Sums(_seen, Span));
        Values = new float[anomalies.Length];
        foreach (var step in station.Seen)
        {
            // With no other observation nearby, the mean is the normal.
            Values[step] = anomalies[step] - ((sums[step] - anomalies[step]) / (counts[step] - 1 + 0.01f));
        }

        var usual = (TensorPrimitives.SumOfMagnitudes<float>(Values) / Math.Max(1, station.Seen.Length)) + 1e-6f;
        TensorPrimitives.Divide(Values, usual, Values);
        TensorPrimitives.Clamp(Values, -Largest, Largest, Values);
        _squares = Array.ConvertAll(Values, value => value * value);
    }

    /// <summary>In units of their usual size, and 0 in the gaps.</summary>
    public float[] Values { get; }

    /// <summary>The correlation over the steps that both stations observe, and the number of those.</summary>
    public (float Correlation, float Count) With(Changes other)
    {
        var squares = TensorPrimitives.Dot(_squares, other._seen) * TensorPrimitives.Dot(_seen, other._squares);
        var correlation = squares > 0 ? TensorPrimitives.Dot(Values, other.Values) / MathF.Sqrt(squares) : 0;
        return (correlation, TensorPrimitives.Dot(_seen, other._seen));
    }
}
