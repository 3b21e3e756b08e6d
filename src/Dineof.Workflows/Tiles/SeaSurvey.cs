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
        foreach (var (index, input) in job.Inputs.Index())
        {
            var grid = input.Description.Grid;
            var saved = earlier?.Sea(index, grid.Rows * grid.Columns);
            var part = ProgressShare.OfStep(progress, index, job.Inputs.Count).Named("finding the sea");
            seas.Add(saved is not null && !mayGrow ? saved : SeaOf(input, saved, part, cancellation));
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

    private static bool[] SeaOf(InputVariable input, bool[]? saved, IProgress<double> progress, CancellationToken cancellation)
    {
        var mask = input.Source.ReadSea(PixelWindow.Whole(input.Description.Grid));
        var sea = mask is not null && input.MinSeen == 0
            ? mask
            : Sightings.Sea(input, TimesSeen(input.Source, progress, cancellation), mask);
        sea = saved is null ? sea : [.. saved.Zip(sea, (before, now) => before || now)];
        sea = input.FixedSea?.InPlaceOf(sea) ?? sea;
        return sea.Contains(true)
            ? sea
            : throw Refusal.Of(input.Name, "it has no sea to fill: the mask is all land, or nothing is ever observed. Check both.");
    }

    private static int[] TimesSeen(ISceneSource source, IProgress<double> progress, CancellationToken cancellation)
    {
        var (whole, scenes) = (PixelWindow.Whole(source.Description.Grid), source.Description.Scenes.Count);
        var seen = new int[Bands.Pixels(whole)];
        var buffer = GC.AllocateUninitializedArray<float>(seen.Length);
        var rowsDone = 0.0;
        foreach (var (scene, part) in source.Parts(whole, 0, scenes))
        {
            cancellation.ThrowIfCancellationRequested();
            var marks = Bands.Slice(seen.AsSpan(), whole, part);
            source.Read(scene, part, buffer.AsSpan(0, marks.Length));
            Sightings.Add(buffer, marks);
            rowsDone += part.Rows;
            progress.Report(rowsDone / whole.Rows / scenes);
        }

        return seen;
    }
}
