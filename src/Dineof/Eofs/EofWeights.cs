using Dineof.Scenes;

namespace Dineof.Eofs;

/// <summary>Weights that let each pixel count in proportion to its area. They multiply the data, so they are square roots.</summary>
public static class EofWeights
{
    /// <summary>√cos(latitude), for an even grid of latitudes in degrees, one a row.</summary>
    public static double[] CosLatitude(IReadOnlyList<double> latitudes, int columns) =>
        [.. latitudes.SelectMany(latitude => Enumerable.Repeat(Math.Sqrt(Math.Max(0, double.CosPi(latitude / 180))), columns))];

    /// <summary>
    /// The root of each cell's share of the area, for rows and columns in degrees. Cell edges lie midway between centres.
    /// </summary>
    public static double[] CellArea(IReadOnlyList<double> latitudes, IReadOnlyList<double> longitudes)
    {
        var unwrapped = longitudes.ToArray();
        for (var column = 1; column < unwrapped.Length; column++)
        {
            unwrapped[column] = unwrapped[column - 1] + Math.IEEERemainder(longitudes[column] - longitudes[column - 1], 360);
        }

        var sines = Spacing.Edges(latitudes).Select(edge => double.SinPi(Math.Clamp(edge, -90, 90) / 180));
        return Outer(Spacing.Steps([.. sines]), Spacing.Widths(unwrapped));
    }

    /// <summary>As <see cref="CellArea"/>, on a plane.</summary>
    internal static double[] PlaneCellArea(IReadOnlyList<double> y, IReadOnlyList<double> x) => Outer(Spacing.Widths(y), Spacing.Widths(x));

    /// <summary>As <see cref="CellArea"/>, where each pixel has its own latitude and longitude. NaN where they are missing.</summary>
    internal static double[] CurvilinearCellArea(double[] latitudes, double[] longitudes, int columns)
    {
        var rows = latitudes.Length / columns;
        return RootShares([.. Enumerable.Range(0, latitudes.Length).Select(pixel =>
        {
            var down = Slope(pixel, pixel / columns, rows, columns);
            var across = Slope(pixel, pixel % columns, columns, 1);
            return Math.Abs((down.North * across.East) - (down.East * across.North)) * double.CosPi(latitudes[pixel] / 180);
        })]);

        (double North, double East) Slope(int pixel, int place, int length, int stride)
        {
            var back = place > 0 ? 1 : 0;
            var ahead = place < length - 1 ? 1 : 0;
            var from = pixel - (back * stride);
            var to = pixel + (ahead * stride);
            return ((latitudes[to] - latitudes[from]) / (back + ahead),
                Math.IEEERemainder(longitudes[to] - longitudes[from], 360) / (back + ahead));
        }
    }

    private static double[] Outer(double[] heights, double[] widths) =>
        RootShares([.. heights.SelectMany(height => widths.Select(width => height * width))]);

    private static double[] RootShares(double[] areas)
    {
        var total = areas.Where(double.IsFinite).Sum();
        return [.. areas.Select(area => Math.Sqrt(area / total))];
    }
}
