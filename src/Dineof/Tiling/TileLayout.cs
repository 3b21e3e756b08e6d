namespace Dineof.Tiling;

/// <summary>The tiles that hold any sea, in the order of their indices. Each is one box for each variable.</summary>
internal sealed class TileLayout
{
    /// <param name="maps">The main variable first. The others are cut at the same shares of their own grids.</param>
    /// <param name="scenes">The series' length.</param>
    /// <param name="options">The sizes.</param>
    public TileLayout(IReadOnlyList<SeaMap> maps, int scenes, TileOptions options)
    {
        options.Validate();
        var rows = Stretch.Cover(maps[0].Rows, options.Size ?? int.MaxValue, options.OverlapInEffect);
        var isRing = maps.All(map => map.WrapsAround) && options.Size < maps[0].Columns;
        var columns = isRing
            ? Stretch.CoverRing(maps[0].Columns, options.Size ?? int.MaxValue, options.OverlapInEffect)
            : Stretch.Cover(maps[0].Columns, options.Size ?? int.MaxValue, options.OverlapInEffect);
        var windows = Stretch.Cover(scenes, options.TimeWindowInEffect, options.TimeOverlapInEffect);
        var cuts = maps
            .Select(map => (Rows: Stretch.Rescale(rows, map.Rows, map.RowsReversed),
                Columns: isRing
                    ? Stretch.RescaleRing(columns, maps[0].Columns, map.Columns, map.ColumnsReversed)
                    : Stretch.Rescale(columns, map.Columns, map.ColumnsReversed)))
            .ToList();
        var wet = (
            from row in Enumerable.Range(0, rows.Length)
            from column in Enumerable.Range(0, columns.Length)
            let boxes = cuts.Select(cut => new Tile(cut.Rows[row], cut.Columns[column], default)).ToArray()
            where maps.Zip(boxes).Any(variable => variable.First.HasSea(variable.Second))
            select boxes).ToList();
        Maps = maps;
        Scenes = scenes;
        TimeWindows = windows.Length;
        Tiles = [.. from window in windows from boxes in wet select boxes.Select(box => box with { Scenes = window }).ToArray()];
        Skipped = ((rows.Length * columns.Length) - wet.Count) * windows.Length;
    }

    public IReadOnlyList<SeaMap> Maps { get; }

    public int Scenes { get; }

    public int TimeWindows { get; }

    public IReadOnlyList<Tile[]> Tiles { get; }

    /// <summary>The number of tiles left out because they hold no sea.</summary>
    public int Skipped { get; }
}
