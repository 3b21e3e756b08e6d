namespace Dineof.Filling.Multiscale.Spatial;

/// <summary>The step from one pixel to another, in rows and columns.</summary>
internal readonly record struct Lag(int Down, int Right)
{
    /// <summary>Along a row, along a column, and along the two diagonals.</summary>
    public static Lag[] Directions { get; } = [new(0, 1), new(1, 0), new(1, 1), new(1, -1)];

    /// <summary>The lags at which a variogram is measured: closely spaced where most gaps are filled, and sparse far out.</summary>
    public static Lag[] All { get; } =
    [
        .. from steps in (int[])[1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96]
           from direction in Directions
           select new Lag(steps * direction.Down, steps * direction.Right),
    ];

    public double Length => double.Hypot(Down, Right);
}
