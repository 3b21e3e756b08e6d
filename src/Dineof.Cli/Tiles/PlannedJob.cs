using System.Globalization;
using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Tiles;

/// <summary>A plan opened again, with its inputs. It fills as it was planned, whatever this process's own settings say.</summary>
internal sealed class PlannedJob : IDisposable
{
    /// <summary>The subfolder of the output folder that holds the plan, the tiles and their logs.</summary>
    public const string TilesFolder = "tiles";

    private const int MostListed = 30;

    public static readonly Setting<string> Folder =
        Define.RequiredPath("plan", "DIR", "The folder that was the --output of 'dineof tiles plan'.") with { IsPositional = true };

    private PlannedJob(CommandContext context, FillInputs inputs, PlanFile file)
    {
        (Context, Inputs) = (context, inputs);
        FillStep = new(context, inputs, Timings);
        Store = new(file.Folder, file.Restore(FillStep.TileJob()), context.Warn);
    }

    /// <summary>With the plan's settings.</summary>
    public CommandContext Context { get; }

    public FillInputs Inputs { get; }

    public Timings Timings { get; } = new();

    public FillStep FillStep { get; }

    public TileStore Store { get; }

    /// <summary>The output folder, as a full path. It need not be where it was planned.</summary>
    public string Root => Context.Get(OutputSettings.Output);

    /// <param name="context">Names the plan.</param>
    /// <param name="computes">Whether this process will fill or merge, and so must fit its threads to its memory.</param>
    public static PlannedJob Open(CommandContext context, bool computes = false)
    {
        var root = Path.GetFullPath(context.Get(Folder));
        var file = PlanFile.Read(Path.Combine(root, TilesFolder));
        var settings = SettingValues.FromJson(FillCommand.SceneSettings, file.SettingsJson, PlanFile.PathIn(file.Folder))
            .With(OutputSettings.Output, root);
        if (FillCommand.SceneSettings.FirstOrDefault(setting => setting.IsRequired && !settings.IsGiven(setting)) is { } missing)
        {
            throw new InvalidInputException(
                $"{PlanFile.PathIn(file.Folder)}: the plan has lost its \"{missing.Name}\". Plan again with --overwrite.");
        }

        if (context.Settings.IsGiven(FillSettings.Threads))
        {
            settings = settings.With(FillSettings.Threads, context.Get(FillSettings.Threads).ToString(CultureInfo.InvariantCulture));
        }

        context =
            context with { Settings = context.Get(OutputSettings.Overwrite) ? settings.With(OutputSettings.Overwrite, "true") : settings };
        var inputs = FillInputs.Open(context);
        try
        {
            return new(computes ? WithinMemory(context, inputs) : context, inputs, file);
        }
        catch
        {
            inputs.Dispose();
            throw;
        }
    }

    /// <summary>Where a job script sends the log of a tile, or of the merge.</summary>
    public string LogOf(object step) => Path.Combine(Store.Folder, $"{step}.log");

    /// <summary>The last line of a step's log, which is its error if it had time to give one.</summary>
    public string LastWords(object step) =>
        File.Exists(LogOf(step)) && File.ReadLines(LogOf(step)).LastOrDefault(line => line.Length > 0) is { } last
            ? $"{LogOf(step)} ends: {last}"
            : "";

    public string DescribeUnfinished(IReadOnlyList<int> tiles) =>
        $"{Root}: {tiles.Count} of {Words.Count(Store.Plan.Count, "tile")} failed or did not run: "
        + string.Join(", ", tiles.Take(MostListed))
        + (tiles.Count > MostListed ? " and others that 'dineof tiles status' lists" : "")
        + $". Fill them with 'dineof tiles run', or submit again.\n{LastWords(tiles[0])}".TrimEnd();

    public void Dispose() => Inputs.Dispose();

    private static CommandContext WithinMemory(CommandContext context, FillInputs inputs)
    {
        var wanted = context.Get(FillSettings.Threads) is > 0 and var given ? given : Environment.ProcessorCount;
        var threads = AffordableThreads.Of(new FillStep(context, inputs, new()).TileJob(), wanted, context.Surroundings.Memory);
        if (threads == wanted)
        {
            return context;
        }

        context.Log.LogWarning("The memory allows only {Threads} of {Wanted} threads. Give the job more, to use them all", threads, wanted);
        return context with { Settings = context.Settings.With(FillSettings.Threads, threads.ToString(CultureInfo.InvariantCulture)) };
    }
}
