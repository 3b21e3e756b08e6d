using Dineof.Formats.Model;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Tiles;

/// <summary>Tiles bound the memory, but not the time. A job that could never end is refused before its scenes are read.</summary>
internal static class TileLimits
{
    /// <summary>Forty years of the globe at 0.01° every day.</summary>
    private const double MostValues = 1e13;

    /// <summary>A plan lists each tile, and each has a folder.</summary>
    private const double MostTiles = 1e6;

    /// <summary>Finding the sea takes a count, a value and a mask for each pixel.</summary>
    private const int SurveyBytesPerPixel = 10;

    public static void Require(TileJob job, JobRun run)
    {
        var (name, grid, tiling) = (job.Inputs[0].Name, job.Inputs[0].Description.Grid, job.Tiling);
        var pixels = (double)grid.Rows * grid.Columns;
        var size = $"{job.Scenes:N0} scenes of {grid.Rows:N0} by {grid.Columns:N0} pixels";
        var levels = job.Inputs[0].Description.LevelCount;
        if (pixels > Array.MaxLength || pixels * job.Scenes * levels > MostValues)
        {
            throw Refusal.Of(name, $"{size} are too many for one job, even in tiles. Read less with {Advice.ToReadLess}.");
        }

        var tiles = Along(grid.Rows, tiling.Size, tiling.OverlapInEffect) * Along(grid.Columns, tiling.Size, tiling.OverlapInEffect)
            * Along(job.Scenes, tiling.TimeWindowInEffect, tiling.TimeOverlapInEffect);
        if (tiles > MostTiles)
        {
            throw Refusal.Of(
                name,
                $"{size} would make {tiles:N0} tiles, and the limit is {MostTiles:N0}. "
                + $"Raise {OptionNames.TileSize} or {TileSettings.TimeWindow.Name}.");
        }

        run.RequireMemory(SurveyBytesPerPixel * pixels * levels, name, $"Read less with {OptionNames.Box}.");
    }

    private static double Along(int length, int? size, int overlap) =>
        size is { } side && side < length ? Math.Ceiling((double)(length - overlap) / (side - overlap)) : 1;
}
