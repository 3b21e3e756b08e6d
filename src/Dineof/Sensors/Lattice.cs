namespace Dineof.Sensors;

/// <summary>Smooths and interpolates coarse maps, row by row, whose columns may go round the globe.</summary>
internal static class Lattice
{
    /// <summary>A Gaussian is cut off at so many deviations.</summary>
    public const int Deviations = 3;

    /// <summary>The sum of each cell's neighbours under a Gaussian whose peak is 1.</summary>
    public static double[] Blur(double[] map, int rows, int columns, bool wraps, int deviation)
    {
        var reach = Deviations * deviation;
        double[] weights = [.. Enumerable.Range(0, reach + 1).Select(step => Math.Exp(-0.5 * step * step / (deviation * deviation)))];
        var alongRows = new double[map.Length];
        var blurred = new double[map.Length];
        for (var cell = 0; cell < map.Length; cell++)
        {
            var column = cell % columns;
            for (var step = -reach; step <= reach && map[cell] != 0; step++)
            {
                var to = wraps ? Wrap(column + step, columns) : column + step;
                if (to >= 0 && to < columns)
                {
                    alongRows[cell - column + to] += weights[Math.Abs(step)] * map[cell];
                }
            }
        }

        for (var cell = 0; cell < map.Length; cell++)
        {
            var row = cell / columns;
            for (var to = Math.Max(0, row - reach); to <= Math.Min(rows - 1, row + reach) && alongRows[cell] != 0; to++)
            {
                blurred[cell + ((to - row) * columns)] += weights[Math.Abs(to - row)] * alongRows[cell];
            }
        }

        return blurred;
    }

    /// <summary>The bilinear value at a place, where the first cell spans 0 to 1. Beyond the outer centres it is level.</summary>
    public static double Interpolate(double[] map, int rows, int columns, bool wraps, double y, double x)
    {
        var row = (int)Math.Floor(y - 0.5);
        var column = (int)Math.Floor(x - 0.5);
        var left = wraps ? Wrap(column, columns) : Math.Max(0, column);
        var right = wraps ? Wrap(column + 1, columns) : Math.Min(columns - 1, column + 1);
        double AlongRow(int at) => double.Lerp(map[(at * columns) + left], map[(at * columns) + right], x - 0.5 - column);
        return double.Lerp(AlongRow(Math.Max(0, row)), AlongRow(Math.Min(rows - 1, row + 1)), y - 0.5 - row);
    }

    private static int Wrap(int column, int columns) => ((column % columns) + columns) % columns;
}
