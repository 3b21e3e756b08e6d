namespace Dineof.Tiling;

/// <summary>How a series is cut into overlapping tiles in space and windows in time. Sizes include the overlap.</summary>
internal sealed record TileOptions
{
    public const int SmallestSize = 16;
    public const int SmallestTimeWindow = 8;

    /// <summary>Two years of daily scenes, so that each season is seen twice and a tile's memory does not grow with the series.</summary>
    public const int DefaultTimeWindow = 730;

    /// <summary>A tile's side in pixels; null leaves the grid whole.</summary>
    public int? Size { get; init; }

    /// <summary>The least number of pixels that neighbouring tiles share.</summary>
    public int? Overlap { get; init; }

    /// <summary>The most scenes in a tile.</summary>
    public int? TimeWindow { get; init; }

    /// <summary>The least number of scenes that successive windows share.</summary>
    public int? TimeOverlap { get; init; }

    public bool IsOn => Size is not null || TimeWindow is not null;

    /// <summary>
    /// The multiscale method draws on clear pixels some tens of pixels away, and a tile's edge has them on one side only.
    /// </summary>
    public int OverlapInEffect => Overlap ?? Math.Min((Size ?? 0) / 2, 64);

    public int TimeWindowInEffect => TimeWindow ?? DefaultTimeWindow;

    public int TimeOverlapInEffect => TimeOverlap ?? Math.Min(TimeWindowInEffect / 4, 60);

    public void Validate()
    {
        var problem =
            Size < SmallestSize ? $"The tile size must be at least {SmallestSize} pixels, not {Size}."
            : Overlap is not null && Size is null ? "A tile overlap needs a tile size: give --tile-size too."
            : Overlap < 0 || Overlap > Size * 0.75 ? $"The tile overlap must be from 0 to three quarters of the tile size, not {Overlap}."
            : TimeWindow < SmallestTimeWindow ? $"The time window must hold at least {SmallestTimeWindow} scenes, not {TimeWindow}."
            : TimeOverlap is not null && !IsOn ? "A time overlap needs a time window: give --time-window too."
            : TimeOverlap < 0 || TimeOverlap > TimeWindowInEffect * 0.75
                ? $"The time overlap must be from 0 to three quarters of the time window, not {TimeOverlap}."
            : null;
        if (problem is not null)
        {
            throw new InvalidInputException(problem);
        }
    }
}
