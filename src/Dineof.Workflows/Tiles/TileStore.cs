using System.Globalization;
using Dineof.Filling;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Dineof.Formats.Tiles;
using Dineof.Tiling;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// The tiles of a plan in a folder that any number of processes share. Each tile has a subfolder, named by its index,
/// so that clearing up after a killed tile cannot touch one that is running.
/// </summary>
/// <param name="folder">Where the tiles lie.</param>
/// <param name="plan">Their plan.</param>
/// <param name="log">Is told where a tile cannot be locked. A caller that has locked the whole folder has heard that already.</param>
internal sealed class TileStore(string folder, TilePlan plan, ILogger? log = null)
{
    private const string TileName = "tile.bin";

    private static readonly StagingNames Names = new("unfinished", "lock");

    /// <summary>A source serves one thread at a time, so tiles that run at once take turns to read.</summary>
    private readonly Lock _reading = new();

    private TileSearches? _searches;

    public string Folder => folder;

    public TilePlan Plan => plan;

    public TileFile this[int index] => new(Address.Join(FolderOf(index), TileName), plan.Tiles, index);

    /// <summary>Deletes the tiles of any plan, and nothing else.</summary>
    public static void RemoveTiles(string folder)
    {
        var storage = IStorage.At(folder);
        foreach (var (tile, _) in storage.List("").Where(entry => entry.IsFolder && entry.Name.All(char.IsAsciiDigit)))
        {
            storage.RemoveLeftovers(tile);
            storage.Delete($"{tile}/{TileName}", $"{tile}/{Names.Lock}");
        }
    }

    public string FolderOf(int index) => Address.Join(folder, index.ToString(CultureInfo.InvariantCulture));

    /// <summary>The tiles that are missing or damaged. A tile from another plan is refused.</summary>
    /// <remarks>An object in a bucket is whole or absent, so only its label is fetched.</remarks>
    public List<int> Unfinished()
    {
        const int AtOnce = 256;
        List<int> unfinished = [];
        foreach (var some in Enumerable.Range(0, plan.Count).Chunk(AtOnce))
        {
            Place.ExpectFiles(some.Select(index => this[index].Path));
            unfinished.AddRange(some.Where(index => !IsFinished(index, labelOnly: Address.IsRemote(folder))));
        }

        return unfinished;
    }

    /// <summary>The same tiles on this machine, as a merge needs them for its many small reads.</summary>
    /// <exception cref="JobFailedException">One that was fetched is damaged.</exception>
    public TileStore AtHand()
    {
        if (!Address.IsRemote(folder))
        {
            return this;
        }

        var storage = IStorage.At(folder);
        storage.Fetch([.. Enumerable.Range(0, plan.Count).Select(index => $"{index}/{TileName}")]);
        var copies = new TileStore(storage.WorkPath(""), plan);
        return copies.Unfinished() is [_, ..] damaged
            ? throw new JobFailedException(
                $"{folder}: these tiles are damaged: {Refusal.List(damaged.Select(index => $"{index}"))}. Fill them again.")
            : copies;
    }

    /// <summary>False while every finished tile is one that had too few observations for a fit.</summary>
    public bool HoldsAFit() =>
        Enumerable.Range(0, plan.Count).Any(index => this[index].Check() == TileState.Finished && this[index].Open().Figures.Modes > 0);

    /// <summary>Gets the searches that the tiles share. It must come before any tile is fitted, but an update needs none.</summary>
    public void Search(IProgress<StageProgress>? progress, CancellationToken cancellation) =>
        _searches ??= TileSearches.In(folder, plan, progress, cancellation);

    /// <summary>Fills a tile unless it is finished, and says whether it did. It takes the job's threads, if given no others.</summary>
    public bool Run(int index, TileModels? models, IProgress<StageProgress>? progress, CancellationToken cancellation, int? threads = null)
    {
        if (IsFinished(index))
        {
            return false;
        }

        using var tile = Claim(index);
        tile.Tidy(putInto: "");
        var onThreads = plan with { Job = plan.Job.OnThreads(threads ?? plan.Job.Options.Threads) };
        var fit = TileFit.Of(onThreads, index, _searches, models, _reading, progress, cancellation);
        models?.Keep(index, fit.Model);
        tile.Storage.Put(new NewFile(TileName, path => this[index].Write(path, fit.Fields, fit.Figures, cancellation)));
        return true;
    }

    /// <summary>The blend of the tiles, which must all be finished.</summary>
    public FillResult Merge(IProgress<StageProgress>? progress, CancellationToken cancellation)
    {
        // This decides how many modes are saved, which must not depend on the machine that merges.
        var modeBytes = plan.Job.OnThreads(1).TileMemory;
        double[] days = [.. plan.Job.Inputs[0].Description.Scenes.Select(scene => scene.Day)];
        var merge = new TileMerge(plan.Layout, days, [.. plan.Job.Inputs.Select(input => input.Transform)], plan.Job.Options, modeBytes)
        {
            // A plan of format 1 is merged as the release that made it would have merged it.
            Regional = plan.Tiles.Version == 1 ? null : [.. plan.Job.Inputs.Select(Regional)],
        };
        return merge.Of([.. Enumerable.Range(0, plan.Count).Select(index => this[index].Open())], progress, cancellation);
    }

    private static RegionalVariable Regional(InputVariable input) =>
        new([.. input.Description.Scenes.Select(scene => scene.Day)], input.Transform, input.Minimum, input.Maximum)
        {
            Background = input.Background is null ? null : input.ReadBackground,
        };

    private bool IsFinished(int index, bool labelOnly = false) => this[index].Check(labelOnly) switch
    {
        TileState.Foreign => throw Refusal.Of(
            this[index].Path, $"it was made for another plan, or is another tile. Delete it, and run tile {index} again."),
        var state => state == TileState.Finished,
    };

    private StagedOutput Claim(int index) =>
        StagedOutput.TryClaim(IStorage.At(FolderOf(index)), Names, log ?? NullLogger.Instance)
        ?? throw Refusal.OfOutput(
            FolderOf(index), $"another process is filling tile {index}. Wait for it to end.{StagedOutput.WhenFreed(folder)}");
}
