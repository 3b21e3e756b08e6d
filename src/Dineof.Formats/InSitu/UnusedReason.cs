namespace Dineof.Formats.InSitu;

/// <summary>Why a row of measurements is not used.</summary>
/// <param name="Key">Its name in result files.</param>
/// <param name="Text">In plain words.</param>
internal sealed record UnusedReason(string Key, string Text)
{
    public static UnusedReason NoTime { get; } = new("no_time", "The date is missing or cannot be read");

    public static UnusedReason NoPlace { get; } = new("no_position", "The position is missing or cannot be read");

    public static UnusedReason NoValue { get; } = new("no_value", "The value is missing or cannot be read");

    public static UnusedReason TooDeep { get; } = new("too_deep", "Too deep");

    public static UnusedReason OutsideGrid { get; } = new("outside_grid", "Outside the grid");

    public static UnusedReason OnLand { get; } = new("on_land", "On a land pixel");

    public static UnusedReason NoScene { get; } = new("no_scene", "No scene is near enough in time");

    public static UnusedReason SceneLeftOut { get; } = new("scene_left_out", "The scene was left out for its cloud");

    public static UnusedReason Impossible { get; } = new("impossible_value", "The value is impossible in its units");

    public static UnusedReason Repeated { get; } = new("repeated", "Another row for that pixel and scene is as near in time, or nearer");
}
