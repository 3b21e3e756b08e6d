using System.Numerics.Tensors;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>What is left to krige of one station. Its series is <c>Explained + Scale * Values</c>.</summary>
internal sealed class StationRest
{
    /// <param name="station">The station.</param>
    /// <param name="ofPartners">What its partners explain, at each time.</param>
    /// <param name="partners">Those, with the size of their weights.</param>
    public StationRest(StationSeries station, float[] ofPartners, (int Station, float Weight)[] partners)
    {
        Station = station;
        Partners = partners;
        Explained = new float[ofPartners.Length];
        Values = new float[ofPartners.Length];
        TensorPrimitives.Add(ofPartners, station.Jumps.Sums, Explained);
        TensorPrimitives.Subtract(station.Values, Explained, Values);

        float[] seen = [.. Values.Where((_, step) => station.IsObserved[step]).DefaultIfEmpty()];
        var mean = TensorPrimitives.Average<float>(seen);
        Scale = TensorPrimitives.StdDev<float>(seen) + 1e-6f;
        TensorPrimitives.Add(Explained, mean, Explained);
        TensorPrimitives.Subtract(Values, mean, Values);
        TensorPrimitives.Divide(Values, Scale, Values);
    }

    public StationSeries Station { get; }

    public (int Station, float Weight)[] Partners { get; }

    /// <summary>Its mean, its jumps, and what its partners explain.</summary>
    public float[] Explained { get; }

    /// <summary>The observed ones have a mean of 0 and a variance of 1, however calm or lively the station is.</summary>
    public float[] Values { get; }

    public float Scale { get; }
}
