namespace Dineof.Reports.Plots;

/// <summary>The range of an axis or a colour scale, which is never empty.</summary>
internal sealed record Interval(double Low, double High)
{
    private const int SampleSize = 1024;

    public double Length => High - Low;

    /// <summary>The range of the finite values.</summary>
    public static Interval Of(params IEnumerable<double> values)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
        {
            if (double.IsFinite(value))
            {
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }
        }

        if (low > high)
        {
            return new(0, 1);
        }

        var room = high - low > 1e-7 * Math.Abs(high) ? 0 : high == 0 ? 1 : Math.Abs(high) / 100;
        return new(low - room, high + room);
    }

    /// <summary>The range of the finite values less one percent at each end, so that a few wild ones do not wash a map out.</summary>
    public static Interval Typical(ReadOnlySpan<float> values)
    {
        var sample = new List<float>();
        for (var stride = (values.Length / SampleSize / 2) | 1; ; stride = 1)
        {
            sample.Clear();
            for (var i = 0; i < values.Length; i += stride)
            {
                if (float.IsFinite(values[i]))
                {
                    sample.Add(values[i]);
                }
            }

            // A stride can miss a narrow sea altogether.
            if (stride == 1 || sample.Count >= SampleSize / 8)
            {
                break;
            }
        }

        sample.Sort();
        var tail = sample.Count / 100;
        return sample.Count == 0 ? Of() : Of(sample[tail], sample[^(tail + 1)]);
    }

    public Interval Padded(double share = 0.05) => new(Low - (share * Length), High + (share * Length));

    /// <summary>From zero to a little above the top.</summary>
    public Interval FromZero() => Of(0, 1.08 * High);

    public Interval AboutZero() => Of(Low, -Low, High, -High);
}
