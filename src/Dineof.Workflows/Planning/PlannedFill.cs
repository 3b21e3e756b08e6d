using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Places;
using Dineof.Formats.Tiles;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Planning;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows;

/// <summary>
/// A fill in tiles that any number of processes share: one plans it, each fills some tiles, and one merges them. It fills as it was
/// planned, from any working folder and on any machine that sees the files.
/// </summary>
public sealed class PlannedFill : IDisposable
{
    private const double BlendShare = 0.4;

    private readonly FillJob _job;
    private readonly JobContext _context;
    private readonly RemoteReads _reads;
    private readonly SceneInputs _inputs;
    private readonly TilePlan _plan;

    private PlannedFill(FillJob job, JobContext context, RemoteReads reads, SceneInputs inputs, TilePlan plan)
    {
        _job = job;
        _context = context;
        _reads = reads;
        _inputs = inputs;
        _plan = plan;
    }

    /// <summary>The options of a fill that a plan can hold.</summary>
    public static OptionTable<FillJob> Options => FillSettings.OfPlan;

    /// <summary>The output folder, as a full path or an address. It need not be where it was planned.</summary>
    public string Folder => _job.Output.Folder;

    /// <summary>Its subfolder that holds the plan and the tiles. The merged result does not need it.</summary>
    public string TilesFolder => Planner.TilesFolderIn(Folder);

    /// <summary>The number of tiles.</summary>
    public int Count => _plan.Count;

    /// <summary>Cuts a job into tiles, and stores the plan in its output folder. The same plan again keeps its finished tiles.</summary>
    /// <returns>The number of tiles.</returns>
    /// <exception cref="InvalidInputException">The data or the options are wrong, or the folder holds another plan.</exception>
    public static int Plan(FillJob job, JobContext? context = null) => JobRun.Enter(context, given => Planner.Plan(job, given));

    /// <summary>Opens a plan, with its inputs.</summary>
    /// <param name="folder">The output folder of the job that was planned.</param>
    /// <param name="context">Serves all that is then done with the plan.</param>
    /// <param name="threads">The threads of this process; 0 uses every core, and null as many as were planned.</param>
    /// <exception cref="InvalidInputException">There is no sound plan, or its inputs have changed.</exception>
    public static PlannedFill Open(string folder, JobContext? context = null, int? threads = null)
    {
        context ??= new();
        var reads = new RemoteReads(context.Memory, context.Cancellation);
        try
        {
            return JobRun.Enter(context, given => Restore(folder, given, reads, threads), reads);
        }
        catch
        {
            reads.Dispose();
            throw;
        }
    }

    /// <summary>The bytes that filling a tile, or the merge, takes on so many threads.</summary>
    public double MemoryOn(int threads) => _plan.Job.OnThreads(threads).MemoryEstimate;

    /// <summary>The tiles that are missing or damaged, counted from 0.</summary>
    public IReadOnlyList<int> Unfinished() => Enter(() => Store(_job).Unfinished());

    /// <summary>Fills one tile, unless it is finished.</summary>
    /// <param name="index">The tile, counted from 0.</param>
    /// <returns>False if it was finished already.</returns>
    public bool Run(int index) => Enter(() =>
    {
        if (index < 0 || index >= Count)
        {
            throw Refusal.OfOption($"there is no tile {index}. Give one from 0 to {Count - 1}.", Folder);
        }

        var job = WithinMemory();
        new FillStep(Begin(job, "tiles run"), job.Recipe, _inputs).RequireMemory();
        var wasFilled = _inputs.Naming(() =>
        {
            var store = Store(job);
            store.Search(progress: null, _context.Cancellation);
            return store.Run(index, models: null, _context.Progress, _context.Cancellation);
        });
        _context.Logger.LogInformation("Tile {Index} covers {Extent}", index, _plan.Layout.Tiles[index][0].ToString());
        return wasFilled;
    });

    /// <summary>Refuses now what <see cref="Merge"/> would refuse of the output folder, perhaps hours later.</summary>
    /// <param name="overwrite">As for the merge.</param>
    public void CheckOutput(bool overwrite = false) => Enter(() =>
    {
        using var outputs = new FillOutputs(Begin(_job, "tiles merge"), _job.Recipe, _inputs, Output(overwrite));
        return true;
    });

    /// <summary>Blends the tiles, and writes what the job would have.</summary>
    /// <param name="overwrite">Replaces an earlier result, even if the plan does not say so.</param>
    /// <exception cref="JobFailedException">Some tiles are <see cref="Unfinished"/>.</exception>
    public FillSummary Merge(bool overwrite = false) => Enter(() =>
    {
        var job = WithinMemory() with { Output = Output(overwrite) };
        var run = Begin(job, "tiles merge");
        var store = Store(job);
        var recipe = job.Recipe with { OmitsAnalysis = !_plan.Tiles.Layers.Contains(FillLayer.Analysis) };
        using var outputs = new FillOutputs(run, recipe, _inputs, job.Output);
        if (store.Unfinished() is { Count: > 0 } unfinished)
        {
            throw new JobFailedException($"{Folder}: {unfinished.Count} of {Words.Count(Count, "tile")} failed or did not run.");
        }

        new FillStep(run, job.Recipe, _inputs).RequireMemory();
        _inputs.Examine(run);
        var result = run.Timings.Measure(
            "merge", () => _inputs.Naming(() => store.AtHand().Merge(run.Share(0, BlendShare), run.Cancellation)));
        return outputs.Write(result, run.Share(BlendShare, 1));
    });

    /// <summary>Closes the inputs.</summary>
    public void Dispose()
    {
        _inputs.Dispose();
        _reads.Dispose();
    }

    private static PlannedFill Restore(string folder, JobContext context, RemoteReads reads, int? threads)
    {
        OutputAddress.RequireFolder(folder);
        var root = Address.Full(folder);
        var file = PlanFile.Read(Planner.TilesFolderIn(root));
        var job = PlannedSettings.ToJob(file);
        job = job with { Output = job.Output with { Folder = root }, Fill = job.Fill with { Threads = threads ?? job.Fill.Threads } };
        job.Recipe.Validate();
        var inputs = new ObservationPath(job.Input, job.Fill.Threads) { Memory = PlannedCalibrations.Read(file.Folder, file.Id) }.Open();
        try
        {
            return new PlannedFill(job, context, reads, inputs, TilePlan.Restore(file, job.Recipe.ToTileJob(inputs)));
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }

    /// <summary>The inputs stay the versions that were checked against the plan, but other processes may have finished tiles.</summary>
    private T Enter<T>(Func<T> work) => JobRun.Enter(
        _context,
        _ =>
        {
            Place.Forget(TilesFolder);
            return work();
        },
        _reads);

    private OutputOptions Output(bool overwrite) => _job.Output with { Overwrite = _job.Output.Overwrite || overwrite };

    private JobRun Begin(FillJob job, string name) => new(_context, name, job.Settings(), job.Input.Named);

    private TileStore Store(FillJob job) => new(TilesFolder, _plan with { Job = _plan.Job.OnThreads(job.Fill.Threads) }, _context.Logger);

    private FillJob WithinMemory()
    {
        var wanted = _job.Fill.Threads > 0 ? _job.Fill.Threads : Environment.ProcessorCount;
        var threads = AffordableThreads.Of(_plan.Job, wanted, _context.Memory);
        if (threads == wanted)
        {
            return _job;
        }

        _context.Logger.LogWarning(
            "The memory allows only {Threads} of {Wanted} threads. Give the job more, to use them all", threads, wanted);
        return _job with { Fill = _job.Fill with { Threads = threads } };
    }
}
