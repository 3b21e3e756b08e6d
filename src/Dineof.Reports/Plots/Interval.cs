using System.Runtime.CompilerServices;

namespace Dineof.Reports.Plots;

/// <summary>The range of an axis or a colour scale, which is never empty.</summary>
internal sealed record Interval(double Low, double High)
{
    private const int SampleSize = 4096;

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
        // A stride can miss a narrow sea altogether, and then every value is looked at.
        var sample = Finite(values, (values.Length / SampleSize) | 1);
        sample = sample.Length < SampleSize / 16 ? Finite(values, 1) : sample;
        var rank = sample.Length / 100;
        return sample.Length == 0 ? Of() : Of(NthLowest(sample, rank, 1), NthLowest(sample, rank, -1));
    }

    public Interval Padded(double share = 0.05) => new(Low - (share * Length), High + (share * Length));

    /// <summary>From zero to a little above the top.</summary>
    public Interval FromZero() => Of(0, 1.08 * High);

    public Interval AboutZero() => Of(Low, -Low, High, -High);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<float> Finite(ReadOnlySpan<float> values, int stride)
    {
        var (sample, count) = (new float[(values.Length / stride) + 1], 0);
        for (var i = 0; i < values.Length; i += stride)
        {
            sample[count] = values[i];
            count += float.IsFinite(values[i]) ? 1 : 0;
        }

        return sample.AsSpan(0, count);
    }

    /// <summary>Counts from the top if the sign is -1. Keeping only the few extremes in order costs a fraction of a sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float NthLowest(ReadOnlySpan<float> values, int rank, float sign)
    {
        var lowest = new float[rank + 1];
        Array.Fill(lowest, float.PositiveInfinity);
        foreach (var value in values)
        {
            for (var place = rank; place >= 0 && sign * value < lowest[place]; place--)
            {
                lowest[Math.Min(rank, place + 1)] = lowest[place];
                lowest[place] = sign * value;
            }
        }

        return sign * lowest[rank];
    }
}
