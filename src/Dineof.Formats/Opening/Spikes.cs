using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.Opening;

/// <summary>Finds values that occur often and stand apart from all others, as fill values do and as real floors do not.</summary>
internal static class Spikes
{
    /// <summary>
    /// How many times wider than the steps between the next values the gap must be. Classes and thin tails have wide steps.
    /// </summary>
    private const double Isolation = 8;

    private const int LeastRepeats = 10, StepsCompared = 3;

    private static readonly float[] UsualFills = [-99, -99.9f, -999, -999.9f, -9999, -99999, -32767, -32768, 9999, 99999, 32767, 65535];

    private static readonly string[] OftenZero = ["rain", "precip", "snow", "ice", "fraction", "cover", "runoff"];

    public static List<(float Value, long Count)> Find(ValueCounts counts, SeriesDescription series)
    {
        var (low, high) = (counts.Lowest.Items, counts.Highest.Items);
        if (low.Length == 0)
        {
            return [];
        }

        // A spike at one end must not pass for the spread of the data when the other is judged.
        var (lowApart, highApart) = (Apart(low), Apart(high));
        double bottom = low[lowApart].Value, top = -high[highApart].Value;
        return [.. AtEnd(low, lowApart, sign: 1).Concat(AtEnd(high, highApart, sign: -1)).Distinct()];

        IEnumerable<(float, long)> AtEnd((float Value, long Count)[] end, int apart, int sign)
        {
            foreach (var (place, (signed, count)) in end.Index())
            {
                var value = (sign * signed) + 0;
                var distance = place < apart && top > bottom ? (end[apart].Value - (double)signed) / (top - bottom) : 0;
                var isUsual = UsualFills.Contains(value);
                var isCommon = count >= LeastRepeats && (distance > 1 || count > 0.002 * counts.Usable);
                if (Math.Abs(value) >= 1e20f
                    || (isUsual && (distance > 0.1 || (place == 0 && end.Length <= 2 * StepsCompared)))
                    || (isCommon && distance > DistanceOfFloor(value, bottom, top, series)))
                {
                    yield return (value, count);
                }
            }
        }
    }

    /// <summary>How many of the outermost values are cut off from the rest by a gap.</summary>
    private static int Apart((float Value, long Count)[] end)
    {
        for (var next = end.Length - 1 - StepsCompared; next > 0; next--)
        {
            var step = (end[next + StepsCompared].Value - (double)end[next].Value) / StepsCompared;
            var (last, count) = end[next - 1];
            var mayBeCode = count >= LeastRepeats || UsualFills.Contains(Math.Abs(last)) || UsualFills.Contains(-Math.Abs(last))
                || Math.Abs(last) >= 1e20f;
            if (mayBeCode && end[next].Value - (double)last > Isolation * step && end[next].Value - (double)last > Reach(end, next))
            {
                return next;
            }
        }

        return 0;
    }

    /// <summary>From a value to the innermost that is kept.</summary>
    private static double Reach((float Value, long Count)[] end, int from) => end[^1].Value - (double)end[from].Value;

    /// <summary>How far a real floor may lie from the other values, as a share of their range.</summary>
    private static double DistanceOfFloor(float value, double bottom, double top, SeriesDescription series)
    {
        var names = $"{series.Variable} {series.Attributes.Text("standard_name")} {series.Attributes.Text("long_name")}";
        var isTemperature = TemperatureScales.Parse(series.Units) is not null;
        var isFreezing = value is (> -2 and < -1.6f) or (> 271 and < 271.6f) or (> 273.14f and < 273.17f)
            || (value == -2 && isTemperature);
        var isNothing = value == 0 && !isTemperature && OftenZero.Any(word => names.Contains(word, StringComparison.OrdinalIgnoreCase));

        // Ice concentrations under 15% are commonly set to 0.
        var mayBeShare = value == 0 && top is (> 0.95 and <= 1) or (> 95 and <= 100);

        // The only negative value of a concentration is no floor, however small it is beside a long tail.
        var hasOtherSign = value < 0 && bottom >= 0;
        return isFreezing || isNothing ? double.PositiveInfinity : hasOtherSign ? 0 : mayBeShare ? 0.25 : 0.1;
    }
}
