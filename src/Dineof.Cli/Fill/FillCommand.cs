using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Stations;
using Dineof.Cli.Terminal;
using Dineof.Cli.Tiles;
using Dineof.Formats.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Fill;

/// <summary><c>dineof fill</c>: open, check, read, fill, write.</summary>
internal sealed class FillCommand : ICommand
{
    private const double WriteShare = 0.15;

    /// <summary>The settings of a fit to gridded scenes.</summary>
    public static IReadOnlyList<Setting> SceneSettings =>
    [
        .. InputSettings.All, .. OutputSettings.Folder, .. OutputSettings.Product, .. FillSettings.All,
        .. JointSettings.All, .. TileSettings.All,
    ];

    public string Name => "fill";

    public string Summary => "Fills the gaps in a series of scenes or a station table, and writes errors, flags, modes and a report.";

    public string Example => "dineof fill sample-scenes --output out";

    public IReadOnlyList<Setting> Settings => [.. SceneSettings, SavedModes.UseModes, .. StationFill.Settings];

    public void Run(CommandContext context)
    {
        if (StationFill.Accepts(context.Get(InputSettings.Inputs)))
        {
            StationFill.Run(context);
            return;
        }

        var timings = new Timings();
        using var inputs = timings.Measure("read", () => FillInputs.Open(context));
        var saved = SavedModes.Read(context.Settings, inputs);
        var step = new FillStep(context, inputs, timings);
        step.CheckMemory();
        using var outputs = new FillOutputs(context, inputs);

        // Tiles lie outside the staging folder, so that a fill which was stopped or failed goes on from the tiles that it finished.
        var tiles = Path.Combine(context.Get(OutputSettings.Output), ".dineof-tiles");
        try
        {
            var progress = context.Progress.Part(0, 1 - WriteShare);
            var filled = saved is null ? step.Fit(tiles, progress) : step.Project(saved, progress);
            outputs.Write(filled.Result, timings, context.Progress.Part(1 - WriteShare, 1));
        }
        catch when (FillStep.IsTiled(context.Settings) && Directory.Exists(tiles))
        {
            context.Log.LogInformation("Finished tiles stay in {Folder}, and the same command goes on from them", tiles);
            throw;
        }

        TiledFill.RemoveTiles(tiles);
    }
}
