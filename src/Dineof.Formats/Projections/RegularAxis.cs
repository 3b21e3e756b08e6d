using Dineof.Formats.Model;

namespace Dineof.Formats.Projections;

/// <summary>An axis whose cells are evenly spaced.</summary>
/// <param name="First">The first cell's centre.</param>
/// <param name="Step">From one centre to the next; negative on a falling axis.</param>
/// <param name="Length">The number of cells.</param>
internal readonly record struct RegularAxis(double First, double Step, int Length)
{
    /// <summary>How far a centre may lie from its even place, in cells. Coordinates rounded to a few decimals need this much.</summary>
    private const double Tolerance = 0.05;

    public double Last => First + (Step * (Length - 1));

    public double LowEdge => Math.Min(First, Last) - (Math.Abs(Step) / 2);

    public double HighEdge => Math.Max(First, Last) + (Math.Abs(Step) / 2);

    /// <summary>The even axis through the coordinates, or null if there is none. Longitudes may jump by a turn at the date line.</summary>
    public static RegularAxis? Fit(Axis axis, bool isLongitude)
    {
        if (axis.Values is not { Length: > 1 } given)
        {
            return null;
        }

        var values = isLongitude ? Longitudes.Unwrap(given) : given;

        // A coordinate stored in single precision stands for the short decimal that it was made from.
        double Meant(double value) => axis.IsSingle && Math.Abs(value) < 1e9 ? (double)(decimal)(float)value : value;
        var (first, last) = (Meant(values[0]), Meant(values[^1]));
        var step = (last - first) / (values.Length - 1);
        var allowed = (Tolerance * Math.Abs(step)) + (axis.IsSingle ? 1e-6 * Math.Max(Math.Abs(first), Math.Abs(last)) : 0);
        var isEven = step != 0 && values.Select((value, cell) => Math.Abs(value - (first + (cell * step)))).All(off => off <= allowed);
        return isEven ? new(first, step, values.Length) : null;
    }
}
