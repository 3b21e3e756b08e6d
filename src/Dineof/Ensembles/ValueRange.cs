using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Ensembles;

/// <summary>What a variable can be, in the transform's units, and how members stay inside it without piling up at its ends.</summary>
internal readonly record struct ValueRange(double Lowest, double Highest)
{
    /// <summary>A fill at an end, or beyond it, is moved inside by this part of its error, so that its members still differ.</summary>
    private const float LeastRoom = 0.1f;

    /// <summary>With a wider spread than this in the logit, values would gather at both ends.</summary>
    private const float WidestSpread = 1.4f;

    /// <summary>The part of this range within the bounds. If there is none, the nearer bound.</summary>
    public ValueRange Within(double floor, double ceiling) => new(Math.Clamp(Lowest, floor, ceiling), Math.Clamp(Highest, floor, ceiling));

    /// <summary>
    /// A value from the logit-normal distribution on this range that has the given mean and, as far as there is room, the given
    /// deviation. Far from the ends that is mean + deviation × normal. Near one it becomes log-normal in the distance from it.
    /// </summary>
    /// <param name="mean">The distribution's mean.</param>
    /// <param name="deviation">Its standard deviation.</param>
    /// <param name="normal">A standard normal number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Draw(Vector<float> mean, Vector<float> deviation, Vector<float> normal)
    {
        Vector<float> lowest = new((float)Lowest), highest = new((float)Highest), one = Vector<float>.One, half = new(0.5f);
        var width = highest - lowest;
        var room = Vector.MinNative(LeastRoom * deviation / width, half);
        var place = Vector.ClampNative((mean - lowest) / width, room, one - room);

        // The slope of the logit turns the deviation into a spread. The fourth root follows that of a log-normal near the ends.
        var linear = deviation / (width * place * (one - place));
        var skew = linear * (one - (2 * place));
        var spread = Vector.MinNumber(linear / Vector.SquareRoot(Vector.SquareRoot(one + (skew * skew))), new(WidestSpread));
        var above = place * Vector.Exp(spread * (normal + ((place - half) * spread)));
        var drawn = lowest + (width * above / (above + (one - place)));

        // With no deviation, or no room, the quotients above are not numbers.
        var varies = Vector.GreaterThan(deviation, Vector<float>.Zero) & Vector.AsVectorInt32(Vector.IsFinite(drawn));
        return Vector.ClampNative(Vector.ConditionalSelect(varies, drawn, mean), lowest, highest);
    }
}
