namespace Dineof.Tiling;

/// <summary>How a series is cut into overlapping tiles in space and windows in time. Sizes include the overlap.</summary>
public sealed record TileOptions
{
    internal const int SmallestSize = 16;
    internal const int SmallestTimeWindow = 8;

    /// <summary>Two years of daily scenes, so that each season is seen twice and a tile's memory does not grow with the series.</summary>
    internal const int DefaultTimeWindow = 730;

    /// <summary>A tile's side in pixels; null leaves the grid whole.</summary>
    public int? Size { get; init; }

    /// <summary>The least number of pixels that neighbouring tiles share.</summary>
    public int? Overlap { get; init; }

    /// <summary>The most scenes in a tile.</summary>
    public int? TimeWindow { get; init; }

    /// <summary>The least number of scenes that successive windows share.</summary>
    public int? TimeOverlap { get; init; }

    internal bool IsOn => Size is not null || TimeWindow is not null;

    /// <summary>
    /// The multiscale method draws on clear pixels some tens of pixels away, and a tile's edge has them on one side only. A wider
    /// overlap than this did not lower the error, and a narrower one shows as a seam.
    /// </summary>
    internal int OverlapInEffect => Overlap ?? Math.Min((Size ?? 0) / 2, Math.Clamp((Size ?? 0) / 4, 16, 32));

    internal int TimeWindowInEffect => TimeWindow ?? DefaultTimeWindow;

    internal int TimeOverlapInEffect => TimeOverlap ?? Math.Min(TimeWindowInEffect / 4, 60);

    internal static OptionName SizeName => new("TileOptions.Size");

    internal static OptionName TimeWindowName => new("TileOptions.TimeWindow");

    internal void Validate()
    {
        var problem = this switch
        {
            { Size: < SmallestSize } => Remark.Of($"{SizeName} must be at least {SmallestSize} pixels, not {Size}."),
            { Overlap: not null, Size: null } => Remark.Of($"A tile overlap needs a tile size: give {SizeName} too."),
            _ when Overlap < 0 || Overlap > Size * 0.75 =>
                Remark.Of($"The tile overlap must be from 0 to three quarters of the tile size, not {Overlap}."),
            { TimeWindow: < SmallestTimeWindow } =>
                Remark.Of($"{TimeWindowName} must be at least {SmallestTimeWindow} scenes, not {TimeWindow}."),
            { TimeOverlap: not null, IsOn: false } => Remark.Of($"A time overlap needs a time window: give {TimeWindowName} too."),
            _ when TimeOverlap < 0 || TimeOverlap > TimeWindowInEffect * 0.75 =>
                Remark.Of($"The time overlap must be from 0 to three quarters of the time window, not {TimeOverlap}."),
            _ => null,
        };
        if (problem is not null)
        {
            throw Refusal.OfOption(problem);
        }
    }
}
