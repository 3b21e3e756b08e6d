using Dineof.Tiling;

namespace Dineof.Cli.Settings;

/// <summary>The settings that cut a fill into tiles.</summary>
internal static class TileSettings
{
    public static readonly Setting<int?> Size = Define.OptionalInteger(
        "tile-size", "Works in overlapping tiles of N by N pixels, which bounds the memory.", least: 16);

    public static readonly Setting<int?> Overlap = Define.OptionalInteger(
        "tile-overlap", "The least number of pixels that neighbouring tiles share. By default half a tile, and at most 64.");

    public static readonly Setting<int?> TimeWindow = Define.OptionalInteger(
        "time-window",
        "Works in overlapping windows of N scenes. With --tile-size the default is 730.",
        least: 8);

    public static readonly Setting<int?> TimeOverlap = Define.OptionalInteger(
        "time-overlap", "The least number of scenes that successive windows share. By default a quarter of a window, and at most 60.");

    public static readonly IReadOnlyList<Setting> All = [Size, Overlap, TimeWindow, TimeOverlap];

    public static TileOptions ToTileOptions(SettingValues values) => new()
    {
        Size = values.Get(Size),
        Overlap = values.Get(Overlap),
        TimeWindow = values.Get(TimeWindow),
        TimeOverlap = values.Get(TimeOverlap),
    };
}
