namespace Dineof.Formats.Values;

/// <summary>
/// Finds values that stand apart from all others, as codes for a gap do and as real floors do not. A distance here is from the nearest
/// other value, as a share of the others' range.
/// </summary>
internal static class Spikes
{
    /// <summary>
    /// How many times wider than the steps between the next values the gap must be. Classes and thin tails have wide steps.
    /// </summary>
    private const double Isolation = 8;

    /// <summary>Nothing nearer than the first is a spike, and no true floor or ceiling lies beyond the second. Judgements.</summary>
    public const double LeastDistance = 0.1, DistanceOfCode = 0.5;

    private const int LeastRepeats = 10, StepsCompared = 3;

    private static readonly float[] UsualCodes =
    [
        -99, -99.9f, -99.99f, -999, -999.9f, -999.99f, -9998, -9999, -9999.9f, -9999.99f, -99999, -999999, -32767, -32768,
        99.99f, 999, 999.9f, 999.99f, 9999, 9999.9f, 99999, 999999, 32767, 65535,
    ];

    public static List<Spike> Find(ValueCounts counts, Measurand measurand)
    {
        var (low, high) = (counts.Lowest.Items, Array.ConvertAll(counts.Highest.Items, item => (Value: -item.Value + 0, item.Count)));
        if (low.Length == 0)
        {
            return [];
        }

        // A spike at one end must not pass for the spread of the data when the other is judged.
        var (lowApart, highApart) = (Apart(low, measurand), Apart(high, measurand));
        double bottom = low[lowApart].Value, top = high[highApart].Value;
        return [.. AtEnd(low, lowApart).Concat(AtEnd(high, highApart)).DistinctBy(spike => spike.Value)];

        IEnumerable<Spike> AtEnd((float Value, long Count)[] end, int apart)
        {
            foreach (var (place, (value, count)) in end.Index())
            {
                var distance = place < apart && top > bottom ? Math.Abs(end[apart].Value - (double)value) / (top - bottom) : 0;
                var hasFewOthers = place == 0 && end.Length <= 2 * StepsCompared;

                // On a grid that is finer than the data, every value is repeated.
                var isCommon = count >= LeastRepeats && count > 2 * end[apart..].Min(other => other.Count)
                    && (distance > 1 || count > 0.002 * counts.Usable);
                var isApart = distance > DistanceOfFloor(value, bottom, top, measurand);
                if (Math.Abs(value) >= 1e20f || (IsUsualCode(value, measurand) && (distance > LeastDistance || hasFewOthers)))
                {
                    yield return new(value, measurand.Stored(value), count, IsCode: true);
                }
                else if (isApart && (isCommon || (value == 0 && distance > DistanceOfCode)))
                {
                    // Water that freezes passes through all the degrees on its way to 0.
                    var isCode = distance > DistanceOfCode || (value < 0 && bottom >= 0) || (value == 0 && measurand.IsTemperature);
                    yield return new(value, measurand.Stored(value), count, isCode);
                }
            }
        }
    }

    public static bool IsUsualCode(float value, Measurand measurand) =>
        UsualCodes.Contains(value) || (measurand.Unpacking.IsPacked && UsualCodes.Contains((float)measurand.Stored(value)));

    /// <summary>How many of the outermost values are cut off from the rest by a gap.</summary>
    private static int Apart((float Value, long Count)[] end, Measurand measurand)
    {
        double Between(int one, int other) => Math.Abs(end[other].Value - (double)end[one].Value);
        for (var next = end.Length - 1 - StepsCompared; next > 0; next--)
        {
            var step = Between(next, next + StepsCompared) / StepsCompared;
            var (last, count) = end[next - 1];
            var mayBeCode = count >= LeastRepeats || last == 0 || Math.Abs(last) >= 1e20f || IsUsualCode(last, measurand);
            if (mayBeCode && Between(next - 1, next) > Math.Max(Isolation * step, Between(next, end.Length - 1)))
            {
                return next;
            }
        }

        return 0;
    }

    /// <summary>How far a real floor may lie from the other values.</summary>
    private static double DistanceOfFloor(float value, double bottom, double top, Measurand measurand)
    {
        var isFreezing = value is (> -2 and < -1.6f) or (> 271 and < 271.6f) or (> 273.14f and < 273.17f)
            || (value == -2 && measurand.IsTemperature);
        var isNothing = value == 0 && measurand.IsOftenZero;

        // Ice concentrations under 15% are commonly set to 0.
        var mayBeShare = value == 0 && top is (> 0.95 and <= 1) or (> 95 and <= 100);

        // The only negative value of a concentration is no floor, however small it is beside a long tail.
        var hasOtherSign = value < 0 && bottom >= 0;
        return isFreezing || isNothing ? double.PositiveInfinity : hasOtherSign ? 0 : mayBeShare ? 0.25 : LeastDistance;
    }
}
