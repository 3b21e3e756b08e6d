using Dineof.Formats.Model;
using Dineof.Formats.Tiles;
using Dineof.Tiling;

namespace Dineof.Workflows.Tiles;

/// <summary>A job cut into tiles.</summary>
/// <param name="Job">What to fill.</param>
/// <param name="Files">The inputs as they were when it was planned.</param>
/// <param name="Tiles">The tiles, with their identity.</param>
internal sealed record TilePlan(TileJob Job, IReadOnlyList<FileStamp> Files, TileSet Tiles)
{
    public TileLayout Layout => Tiles.Layout;

    public int Count => Layout.Tiles.Count;

    /// <summary>Reads the sea mask or, where there is none, every scene once.</summary>
    public static TilePlan Make(
        TileJob job, IProgress<StageProgress>? progress, CancellationToken cancellation, TileArchive? earlier = null)
    {
        job.Tiling.Validate();
        job.Options.Validate();
        if (job.Inputs.FirstOrDefault(input => input.Description.Scenes.Count != job.Scenes) is { } other)
        {
            throw Refusal.Of(other.Name, $"it does not have the {job.Scenes} scenes of {job.Inputs[0].Name}. Give both the same times.");
        }

        return Of(job, Stamp(job), SeaSurvey.Of(job, earlier, progress, cancellation));
    }

    /// <summary>A stored plan, given the job that its settings describe. It is refused unless it comes out as it was made.</summary>
    public static TilePlan Restore(PlanFile file, TileJob job)
    {
        RequireUnchanged(file.Files, job);
        var seas = file.ReadSeas([.. job.Inputs.Select(input => input.Description.Grid)]);

        // Format 1 cut a global grid like any other.
        List<SeaMap> maps = [.. SeaSurvey.Maps(job, seas).Select(map => file.Version == 1 ? map with { WrapsAround = false } : map)];
        var plan = Of(job with { Settings = file.Settings }, file.Files, maps);
        var isSame = file.Describes(plan.Layout) && PlanIdentity.Holds(file, plan);
        return isSame ? plan.As(file) : throw file.Refuse("the plan was changed after it was made.");
    }

    /// <summary>Refuses inputs that are not the ones planned for, as tiles made from both would not fit together.</summary>
    public static void RequireUnchanged(IReadOnlyList<FileStamp> planned, TileJob job)
    {
        var present = Stamp(job);
        var gone = planned.Except(present).FirstOrDefault();
        if ((gone ?? present.Except(planned).FirstOrDefault()) is { } file)
        {
            throw Refusal.Of(
                file.Path,
                $"it has {(gone is null ? "arrived" : "changed or gone")} since the tiles were planned. "
                + $"Plan again with {OptionNames.Overwrite}, on inputs that stay as they are.");
        }
    }

    /// <summary>The same plan under the identity of a stored one, whose finished tiles it then takes for its own.</summary>
    public TilePlan As(PlanFile file) => this with { Tiles = Tiles.InVersion(file.Version) with { Id = file.Id } };

    /// <summary>The same job in other tiles.</summary>
    public TilePlan CutBy(TileOptions tiling) => Of(Job with { Tiling = tiling }, Files, Layout.Maps);

    private static TilePlan Of(TileJob job, IReadOnlyList<FileStamp> files, IReadOnlyList<SeaMap> maps)
    {
        var layout = new TileLayout(maps, job.Scenes, job.Tiling);
        return new(job, files, new(PlanIdentity.Of(job, files, layout), layout, job.Layers));
    }

    private static List<FileStamp> Stamp(TileJob job) =>
        [.. job.Files.Select(FileStamp.Of).Distinct().OrderBy(file => file.Path, StringComparer.Ordinal)];
}
