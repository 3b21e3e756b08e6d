namespace Dineof.Filling.Multiscale.Stations;

/// <summary>One station through time. Its series is its jumps, plus its normal, plus its scale times its anomalies.</summary>
internal sealed class Station
{
    /// <param name="part">Its variable's number.</param>
    /// <param name="pixel">Its packed pixel.</param>
    /// <param name="values">Its series, which it keeps.</param>
    /// <param name="isObserved">Which values are observations.</param>
    public Station(int part, int pixel, float[] values, bool[] isObserved)
    {
        (Part, Pixel, Values, IsObserved) = (part, pixel, values, isObserved);
        Seen = [.. Enumerable.Range(0, values.Length).Where(step => isObserved[step])];
        Gaps = [.. Enumerable.Range(0, values.Length).Where(step => !isObserved[step])];
        Jumps = new(values, isObserved);
        Normal = new float[values.Length];
        for (var step = 0; step < values.Length; step++)
        {
            values[step] -= Jumps.Sums[step];
        }
    }

    public int Part { get; }

    public int Pixel { get; }

    public bool[] IsObserved { get; }

    /// <summary>The steps that are observed, and those that are not.</summary>
    public int[] Seen { get; }

    /// <inheritdoc cref="Seen"/>
    public int[] Gaps { get; }

    public Jumps Jumps { get; }

    /// <summary>The series without its jumps, with a first estimate in its gaps.</summary>
    public float[] Values { get; }

    /// <summary>Its mean and its mean cycles, at each step.</summary>
    public float[] Normal { get; }

    /// <summary>The spread of its observations about the normal.</summary>
    public float Scale { get; set; } = 1;

    public bool IsGap(int step) => step >= 0 && step < IsObserved.Length && !IsObserved[step];

    public float[] Anomalies()
    {
        var anomalies = new float[Values.Length];
        for (var step = 0; step < anomalies.Length; step++)
        {
            anomalies[step] = (Values[step] - Normal[step]) / Scale;
        }

        return anomalies;
    }
}
