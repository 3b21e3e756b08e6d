using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Formats.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Tiles;

internal sealed class PlanCommand : ICommand
{
    public string Name => "tiles plan";

    public string Summary => "Cuts a fill into tiles for separate processes, and prints their number. It takes the options of fill.";

    public string Example => "dineof tiles plan sample-scenes --output job --tile-size 96";

    public IReadOnlyList<Setting> Settings => FillCommand.SceneSettings;

    public bool Computes => false;

    public void Run(CommandContext context)
    {
        if (!TileSettings.ToTileOptions(context.Settings).IsOn)
        {
            throw new InvalidInputException($"'dineof {Name}' needs --tile-size or --time-window. For example: {Example}");
        }

        // The plan is made from the settings as they are stored, so that it is the one that other processes will find.
        var folder = Path.Combine(context.Get(OutputSettings.Output), PlannedJob.TilesFolder);
        var stored = context.Settings.WithFullPaths().ToJson();
        context = context with { Settings = SettingValues.FromJson(Settings, stored.ToJsonString(), PlanFile.PathIn(folder)) };
        using var inputs = FillInputs.Open(context);
        using var claim = new FillOutputs(context, inputs);
        var job = new FillStep(context, inputs, new()).TileJob();
        var plan = TilePlan.Make(job, context.Progress, context.Cancellation);
        MakeRoom(folder, plan, context.Get(OutputSettings.Overwrite));
        PlanFile.Write(folder, plan, stored);

        // The tiles run on other machines, so this one's cores say nothing of their memory.
        var onOneCore = job.OnThreads(1).MemoryEstimate;
        context.Log.LogInformation(
            "Planned {Tiles}, and left out {Skipped} without sea. Each needs about {Memory} of memory, and {More} for each further core",
            Words.Count(plan.Count, "tile"),
            plan.Layout.Skipped,
            Words.Bytes(onOneCore),
            Words.Bytes(job.OnThreads(2).MemoryEstimate - onOneCore));
        context.Output.WriteLine(plan.Count);
    }

    /// <summary>The same plan again keeps its finished tiles. Another replaces them only on request.</summary>
    private static void MakeRoom(string folder, TilePlan plan, bool overwrite)
    {
        Directory.CreateDirectory(folder);
        if (!File.Exists(PlanFile.PathIn(folder)) || IdIn(folder, overwrite) == plan.Id)
        {
            return;
        }

        if (!overwrite)
        {
            throw new InvalidInputException(
                $"{folder} holds a plan with other settings or inputs. "
                + "Add --overwrite to replace it and its tiles, or choose another --output.");
        }

        TileStore.RemoveTiles(folder);
    }

    private static string? IdIn(string folder, bool mayBeUnreadable)
    {
        try
        {
            return PlanFile.Read(folder).Id;
        }
        catch (InvalidInputException) when (mayBeUnreadable)
        {
            return null;
        }
    }
}
