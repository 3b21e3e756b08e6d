using Dineof.Filling;

namespace Dineof.Formats.Tiles;

/// <summary>A whole job in one process, a tile at a time. The result reads the tiles from a scratch folder until it is disposed.</summary>
internal sealed class TiledFill : IDisposable
{
    private const double PlanShare = 0.03, MergeShare = 0.07;

    private readonly string _folder;
    private readonly TileModels _models;

    private TiledFill(string folder, TileModels models, FillResult result) => (_folder, _models, Result) = (folder, models, result);

    public FillResult Result { get; }

    /// <param name="job">What to fill.</param>
    /// <param name="scratchFolder">A folder for this alone. What a stopped or killed run of the same job left there is used.</param>
    /// <param name="progress">Takes the share that is done.</param>
    /// <param name="cancellation">Stops the work, and leaves the finished tiles.</param>
    /// <param name="earlierModels">What <see cref="SaveModels"/> wrote. Tiles with a usable model there are updated, not searched.</param>
    public static TiledFill Run(
        TileJob job, string scratchFolder, IProgress<StageProgress>? progress, CancellationToken cancellation, string? earlierModels = null)
    {
        var plan = TilePlan.Make(job, new Share(progress, "", 0, PlanShare), cancellation);

        // A tile depends on the model that it was updated from, which is no part of the plan.
        var key = File.Exists(earlierModels) ? $"{plan.Id}-{Checksum.OfFile(earlierModels):x8}" : plan.Id;
        var store = new TileStore(Path.Combine(scratchFolder, key), plan);
        Directory.CreateDirectory(store.Folder);
        foreach (var other in Directory.GetDirectories(scratchFolder).Where(folder => Path.GetFileName(folder) != key))
        {
            Directory.Delete(other, recursive: true);
        }

        try
        {
            var models = new TileModels(store, earlierModels);
            var share = (1 - PlanShare - MergeShare) / plan.Count;
            for (var index = 0; index < plan.Count; index++)
            {
                var part = new Share(progress, $"tile {index + 1} of {plan.Count}: ", PlanShare + (index * share), share);
                store.Run(index, models, part, cancellation);
            }

            return new(scratchFolder, models, store.Merge(new Share(progress, "", 1 - MergeShare, MergeShare), cancellation));
        }
        catch (InvalidInputException)
        {
            // The same job would be refused again, so its tiles are of no use.
            Directory.Delete(scratchFolder, recursive: true);
            throw;
        }
    }

    /// <summary>Writes the tiles' models as one file.</summary>
    public void SaveModels(string path) => _models.Save(path);

    public void Dispose()
    {
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    private sealed record Share(IProgress<StageProgress>? Whole, string Prefix, double Start, double Length) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => Whole?.Report(new(Prefix + value.Stage, Start + (Length * value.Fraction)));
    }
}
