using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Tiling;
using Dineof.Workflows.Observations;

namespace Dineof.Workflows.Tiles;

/// <summary>Finds each variable's sea over its whole grid, without holding more than one scene.</summary>
internal static class SeaSurvey
{
    /// <summary>The sea of an update is that of its fit, in <paramref name="earlier"/>, and what the new scenes add to it.</summary>
    public static List<SeaMap> Of(TileJob job, TileArchive? earlier, IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        // The classic method updates by projection, which cannot fill a pixel that the modes lack.
        var mayGrow = !job.KeepsSavedSea && job.Options.Method != FillMethod.Classic;
        List<bool[]> seas = [];
        var variables = job.Inputs.ByVariable(level => level.Description);
        foreach (var (index, levels) in variables.Index())
        {
            var grid = levels[0].Description.Grid;
            bool[]?[] saved = [.. levels.Select((_, level) => earlier?.Sea(seas.Count + level, grid.Rows * grid.Columns))];
            var part = ProgressShare.OfStep(progress, index, variables.Count).Named("finding the sea");
            seas.AddRange(saved[0] is not null && !mayGrow ? saved.OfType<bool[]>() : SeasOf(levels, saved, part, cancellation));
        }

        return Maps(job, seas);
    }

    public static List<SeaMap> Maps(TileJob job, IReadOnlyList<bool[]> seas)
    {
        var main = job.Inputs[0].Description.Grid;
        return
        [
            .. job.Inputs.Select(input => input.Description.Grid).Zip(seas, (grid, sea) => new SeaMap(grid.Rows, grid.Columns, sea)
            {
                RowsReversed = Direction(grid.Y) * Direction(main.Y) < 0,
                ColumnsReversed = Direction(grid.X) * Direction(main.X) < 0,
                WrapsAround = grid.WrapsAround,
            }),
        ];
    }

    private static double Direction(Axis axis) => axis.Values is [var first, var second, ..] ? second - first : 0;

    /// <summary>A level that is never observed has none, whatever its mask says.</summary>
    private static bool[][] SeasOf(List<InputVariable> levels, bool[]?[] saved, IProgress<double> progress, CancellationToken cancellation)
    {
        var seen = new Lazy<int[][]>(() => TimesSeen(levels[0].Source, progress, cancellation));
        bool[] SeaOf(InputVariable input, int level)
        {
            var mask = input.Source.ReadSea(PixelWindow.Whole(input.Description.Grid));
            bool IsObserved() => mask.Where((isSea, pixel) => isSea && seen.Value[level][pixel] > 0).Any();
            var sea = mask is not null && input.TakesItsMask && (levels.Count == 1 || IsObserved())
                ? mask
                : Sightings.Sea(input with { IsFittedAnew = saved[level] is null }, seen.Value[level], mask);
            sea = saved[level] is { } earlier ? [.. earlier.Zip(sea, (before, now) => before || now)] : sea;
            return input.FixedSea?.InPlaceOf(sea) ?? sea;
        }

        bool[][] seas = [.. levels.Select(SeaOf)];
        return seas.Any(sea => sea.Contains(true))
            ? seas
            : throw Refusal.Of(levels[0].Name, "it has no sea to fill: the mask is all land, or nothing is ever observed. Check both.");
    }

    /// <summary>For each level.</summary>
    private static int[][] TimesSeen(ISceneSource source, IProgress<double> progress, CancellationToken cancellation)
    {
        var (whole, scenes) = (PixelWindow.Whole(source.Description.Grid), source.Description.Scenes.Count);
        int[][] seen = [.. source.Levels.Select(_ => new int[Bands.Pixels(whole)])];
        var buffer = GC.AllocateUninitializedArray<float>(Bands.Pixels(whole));
        var rowsDone = 0.0;
        foreach (var (scene, part) in source.Parts(whole, 0, scenes))
        {
            foreach (var (level, times) in source.Levels.Zip(seen))
            {
                cancellation.ThrowIfCancellationRequested();
                var marks = Bands.Slice(times.AsSpan(), whole, part);
                level.Read(scene, part, buffer.AsSpan(0, marks.Length));
                Sightings.Add(buffer, marks);
            }

            rowsDone += part.Rows;
            progress.Report(rowsDone / whole.Rows / scenes);
        }

        return seen;
    }
}
