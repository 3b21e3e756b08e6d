using Dineof.Formats.Model;

namespace Dineof.Formats.Writing;

/// <summary>
/// An axis must run one way. Where one jumps, as from 179.9 to -180, GDAL takes the jump for part of its cell size, and xarray cannot
/// cut a range from it. So outputs go on past 180.
/// </summary>
internal static class OutputLongitudes
{
    /// <summary>The values of a grid's x axis: its own, unless they are longitudes that jump.</summary>
    public static double[]? Of(Grid grid)
    {
        if (grid is not { IsGeographic: true, X.Values: { } given })
        {
            return grid.X.Values;
        }

        var continuous = Longitudes.Unwrap(given);
        return continuous.SequenceEqual(given) ? given : FromTheDateLine(continuous);
    }

    /// <summary>Longitudes with no jump, moved by whole turns so that the westernmost lies from -180 up to 180.</summary>
    public static double[] FromTheDateLine(double[] continuous)
    {
        var turns = Math.Floor((continuous.Min() + 180) / 360);
        return Array.ConvertAll(continuous, longitude => longitude - (360 * turns));
    }
}
