using Dineof.Tiling;
using static Dineof.Workflows.OptionRow;
using static Dineof.Workflows.ValueForms;

namespace Dineof.Workflows;

/// <summary>The options that cut a fill into tiles.</summary>
internal static class TileSettings
{
    public static readonly OptionRow Size = Row(
        "tile-size", Integer(TileOptions.SmallestSize).Optional(), OptionScope.Tile | OptionScope.OnlyGrids,
        "Works in overlapping tiles of N by N pixels, which bounds the memory.",
        (TileOptions tiles) => tiles.Size, (tiles, value) => tiles with { Size = value });

    public static readonly OptionRow Overlap = Row(
        "tile-overlap", Integer().Optional(), OptionScope.Tile,
        "The least number of pixels that neighbouring tiles share. By default a quarter of a tile, from 16 to 32, and at most half.",
        (TileOptions tiles) => tiles.Overlap, (tiles, value) => tiles with { Overlap = value });

    public static readonly OptionRow TimeWindow = Row(
        "time-window", Integer(TileOptions.SmallestTimeWindow).Optional(), OptionScope.Tile | OptionScope.OnlyGrids,
        "Works in overlapping windows of N scenes. With `tile-size` the default is 730.",
        (TileOptions tiles) => tiles.TimeWindow, (tiles, value) => tiles with { TimeWindow = value });

    public static readonly OptionRow TimeOverlap = Row(
        "time-overlap", Integer().Optional(), OptionScope.Tile,
        "The least number of scenes that successive windows share. By default a quarter of a window, and at most 60.",
        (TileOptions tiles) => tiles.TimeOverlap, (tiles, value) => tiles with { TimeOverlap = value });

    public static readonly IReadOnlyList<OptionRow> All = [Size, Overlap, TimeWindow, TimeOverlap];
}
