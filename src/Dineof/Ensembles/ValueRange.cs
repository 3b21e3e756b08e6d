using System.Runtime.CompilerServices;

namespace Dineof.Ensembles;

/// <summary>What a variable can be, in the transform's units, and how members stay inside it without piling up at its ends.</summary>
internal readonly record struct ValueRange(double Lowest, double Highest)
{
    /// <summary>A fill at an end, or beyond it, is moved inside by this part of its error, so that its members still differ.</summary>
    private const double LeastRoom = 0.1;

    /// <summary>With a wider spread than this in the logit, values would gather at both ends.</summary>
    private const double WidestSpread = 1.4;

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
    public double Draw(double mean, double deviation, double normal)
    {
        var width = Highest - Lowest;
        if (!(deviation > 0 && width > 0))
        {
            return Math.Min(Math.Max(mean, Lowest), Highest);
        }

        var room = Math.Min(LeastRoom * deviation / width, 0.5);
        var place = Math.Clamp((mean - Lowest) / width, room, 1 - room);

        // The slope of the logit turns the deviation into a spread. The fourth root follows that of a log-normal near the ends.
        var linear = deviation / (width * place * (1 - place));
        var skew = linear * (1 - (2 * place));
        var spread = Math.Min(linear / Math.Sqrt(Math.Sqrt(1 + (skew * skew))), WidestSpread);
        var above = place * Math.Exp(spread * (normal + ((place - 0.5) * spread)));
        return Lowest + (width * above / (above + 1 - place));
    }
}
