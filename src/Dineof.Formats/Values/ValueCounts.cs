using System.Runtime.CompilerServices;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Values;

/// <summary>What some of a series' values hold, once they are screened. No count depends on the order in which they were added.</summary>
internal sealed class ValueCounts
{
    public Losses Losses { get; } = new();

    /// <summary>The observations at sea. All that follows is of these.</summary>
    public long Usable { get; private set; }

    public long NotPositive { get; private set; }

    public Extremes Lowest { get; } = new();

    /// <summary>The negatives of the highest values.</summary>
    public Extremes Highest { get; } = new();

    /// <summary>The observations that the land mask hides.</summary>
    public long OnLand { get; private set; }

    /// <param name="values">NaN where missing.</param>
    /// <param name="sea">For each value; empty where there is no mask.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> values, ReadOnlySpan<bool> sea)
    {
        int usable = 0, onLand = 0, notPositive = 0;
        float low = Lowest.Limit, high = -Highest.Limit;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            if (float.IsNaN(value))
            {
                continue;
            }

            if (!sea.IsEmpty && !sea[i])
            {
                onLand++;
                continue;
            }

            usable++;
            notPositive += value <= 0 ? 1 : 0;
            if (value <= low)
            {
                Lowest.Add(value);
                low = Lowest.Limit;
            }

            if (value >= high)
            {
                Highest.Add(-value);
                high = -Highest.Limit;
            }
        }

        Usable += usable;
        OnLand += onLand;
        NotPositive += notPositive;
    }

    public void Add(ValueCounts other)
    {
        Losses.Add(other.Losses);
        Lowest.Add(other.Lowest);
        Highest.Add(other.Highest);
        Usable += other.Usable;
        OnLand += other.OnLand;
        NotPositive += other.NotPositive;
    }
}
