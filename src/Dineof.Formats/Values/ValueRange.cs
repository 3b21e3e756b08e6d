using Dineof.Formats.Products;

namespace Dineof.Formats.Values;

/// <summary>The size of some values, by which those of one scale are told from those of another.</summary>
/// <param name="Count">The values that are not missing.</param>
/// <param name="Lowest">The least.</param>
/// <param name="Highest">The greatest.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Size">The mean of their absolute values.</param>
/// <param name="AreWhole">True where none has a fraction, as with counts that were not unpacked.</param>
internal sealed record ValueRange(long Count, float Lowest, float Highest, double Mean, double Size, bool AreWhole)
{
    /// <summary>No product packs its values by less than 10, and the weather changes a narrow range by less than 50. Judgements.</summary>
    public const double FactorOfCounts = 8, FactorOfUnits = 50;

    /// <summary>In kelvin: how far beyond the usual range the mean of a scene may lie, at the least.</summary>
    private const double Weather = 15;

    public double Width => (double)Highest - Lowest;

    public static ValueRange Of(ReadOnlySpan<float> values)
    {
        long count = 0;
        float lowest = float.PositiveInfinity, highest = float.NegativeInfinity;
        double sum = 0, size = 0;
        var areWhole = true;
        foreach (var value in values)
        {
            if (!float.IsNaN(value))
            {
                count++;
                lowest = float.MinNative(lowest, value);
                highest = float.MaxNative(highest, value);
                sum += value;
                size += Math.Abs(value);
                areWhole &= value == MathF.Floor(value);
            }
        }

        return new(count, lowest, highest, sum / count, size / count, areWhole);
    }

    /// <summary>Both must have values.</summary>
    public static ValueRange Join(ValueRange one, ValueRange other)
    {
        var share = (double)other.Count / (one.Count + other.Count);
        return new(
            one.Count + other.Count,
            Math.Min(one.Lowest, other.Lowest),
            Math.Max(one.Highest, other.Highest),
            double.Lerp(one.Mean, other.Mean, share),
            double.Lerp(one.Size, other.Size, share),
            one.AreWhole && other.AreWhole);
    }

    /// <summary>True where one is of counts and the other unpacked, or a wide gap parts the two.</summary>
    public bool HasOtherScaleThan(ValueRange other)
    {
        var (small, large) = Size < other.Size ? (this, other) : (other, this);
        var areCounts = large is { AreWhole: true, Width: >= 10 } && !small.AreWhole && large.Size > FactorOfCounts * small.Size;
        var areApart = small.Lowest > 0 && large.Lowest > 3 * small.Highest && large.Size > FactorOfUnits * small.Size;
        return Math.Min(Count, other.Count) >= (areCounts ? 30 : 100) && (areCounts || areApart);
    }

    /// <summary>What must be added to these to give the scale of the others, if one is in kelvin and one in Celsius; else 0.</summary>
    public double OffsetTo(ValueRange others)
    {
        var offset = (TemperatureScales.BySize(Mean), TemperatureScales.BySize(others.Mean)) switch
        {
            (TemperatureScale.Celsius, TemperatureScale.Kelvin) => TemperatureScales.ZeroCelsius,
            (TemperatureScale.Kelvin, TemperatureScale.Celsius) => -TemperatureScales.ZeroCelsius,
            _ => 0,
        };
        var margin = Math.Max(Weather, others.Width);
        var isApart = Math.Max(Lowest - others.Highest, others.Lowest - Highest) > 100;
        return isApart && Mean + offset > others.Lowest - margin && Mean + offset < others.Highest + margin ? offset : 0;
    }
}
