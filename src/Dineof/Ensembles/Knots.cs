namespace Dineof.Ensembles;

/// <summary>
/// Smooth noise is made from independent draws at evenly spaced knots. A position takes the three nearest, with the weights of a
/// quadratic B-spline. Those are scaled so that their squares add up to 1, which gives every position a variance of exactly 1.
/// </summary>
/// <param name="First">The number of the first of the three knots.</param>
/// <param name="Before">Its weight.</param>
/// <param name="Middle">The next one's.</param>
/// <param name="After">The last one's.</param>
internal readonly record struct Knots(int First, float Before, float Middle, float After)
{
    /// <summary>The weight of any knot; 0 beyond the three.</summary>
    public float this[int knot] => (knot - First) switch
    {
        0 => Before,
        1 => Middle,
        2 => After,
        _ => 0,
    };

    /// <param name="position">In spacings of the knots.</param>
    public static Knots At(double position)
    {
        var first = Math.Floor(position);
        var part = position - first;
        var before = (1 - part) * (1 - part) / 2;
        var after = part * part / 2;
        var middle = 1 - before - after;
        var length = Math.Sqrt((before * before) + (middle * middle) + (after * after));
        return new(unchecked((int)(long)first), (float)(before / length), (float)(middle / length), (float)(after / length));
    }

    /// <summary>The mean correlation of such noise between positions so many spacings apart.</summary>
    public static double Correlation(double distance)
    {
        const int Phases = 8;
        var sum = 0.0;
        for (var phase = 0.5 / Phases; phase < 1; phase += 1.0 / Phases)
        {
            var one = At(phase);
            var other = At(phase + distance);
            sum += (one.Before * other[0]) + (one.Middle * other[1]) + (one.After * other[2]);
        }

        return sum / Phases;
    }
}
