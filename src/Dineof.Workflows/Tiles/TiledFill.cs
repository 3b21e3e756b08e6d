using Dineof.Filling;
using Dineof.Formats.Tiles;
using Dineof.Formats.Writing;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// A whole job in one process. The result reads the tiles from a scratch folder. They stay there whatever goes wrong,
/// until the caller has put the result in place and calls <see cref="RemoveTiles"/>.
/// </summary>
internal sealed class TiledFill
{
    private const double PlanShare = 0.03, MergeShare = 0.15;

    /// <summary>A shared search takes about as long as so many tiles.</summary>
    private const double TilesPerSearch = 3;

    private readonly TileModels _models;

    private TiledFill(TileModels models, FillResult result)
    {
        _models = models;
        Result = result;
    }

    public FillResult Result { get; }

    /// <param name="job">What to fill.</param>
    /// <param name="scratchFolder">A folder for this alone. What an earlier run of the same job left there is used.</param>
    /// <param name="progress">Takes the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="earlierModels">What <see cref="SaveModels"/> wrote. With it every tile is updated, and none is searched.</param>
    /// <exception cref="UnsuitableModelException">A tile cannot be updated from <paramref name="earlierModels"/>.</exception>
    public static TiledFill Run(
        TileJob job, string scratchFolder, IProgress<StageProgress>? progress, CancellationToken cancellation, string? earlierModels = null)
    {
        var earlier = earlierModels is null ? null : TileArchive.Open(earlierModels);
        var plan = TilePlan.Make(job, new ProgressShare(progress, 0, PlanShare), cancellation, earlier);

        // A tile depends on the model that it was updated from, which is no part of the plan.
        var key = earlierModels is null ? plan.Tiles.Id : $"{plan.Tiles.Id}-{Checksum.OfFile(earlierModels):x8}";
        var store = new TileStore(Path.Combine(scratchFolder, key), plan);
        Directory.CreateDirectory(store.Folder);
        try
        {
            var models = new TileModels(store, earlier);
            var searched = PlanShare;
            if (earlier is null && TileSearches.CountOf(plan) * TilesPerSearch is > 0 and var asTiles)
            {
                searched += (1 - PlanShare - MergeShare) * asTiles / (asTiles + plan.Count);
                store.Search(new ProgressShare(progress, PlanShare, searched), cancellation);
            }

            TileRunner.Run(store, models, new ProgressShare(progress, searched, 1 - MergeShare), cancellation);
            return new(models, store.Merge(new ProgressShare(progress, 1 - MergeShare, 1), cancellation));
        }
        catch (InvalidInputException) when (!store.HoldsAFit())
        {
            // No work is lost, and a refused job should leave nothing behind. The tiles of other jobs stay.
            Directory.Delete(store.Folder, recursive: true);
            Disk.RemoveIfEmpty(scratchFolder);
            throw;
        }
    }

    /// <summary>Deletes a scratch folder, if there is one, with the tiles of every job that used it.</summary>
    public static void RemoveTiles(string scratchFolder)
    {
        if (Directory.Exists(scratchFolder))
        {
            Directory.Delete(scratchFolder, recursive: true);
        }
    }

    /// <summary>Writes the tiles' models as one file.</summary>
    public void SaveModels(string path) => _models.Save(path);
}
