using System.Text.Json.Nodes;
using Dineof.Filling;
using Dineof.Formats.Places;
using Dineof.Formats.Storage;
using Dineof.Tiling;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows;

/// <summary>Fills the gaps in a series of scenes or a station table, and writes errors, flags, modes, a report and a summary.</summary>
/// <param name="Input">What to fill.</param>
/// <param name="Output">Where the results go.</param>
public sealed record FillJob(InputOptions Input, OutputOptions Output)
{
    /// <summary>The options by the keys that the command has for them.</summary>
    public static OptionTable<FillJob> Options => FillSettings.Table;

    /// <summary>How to fill.</summary>
    public FillOptions Fill { get; init; } = new();

    /// <summary>What to write, and in which format.</summary>
    public ProductOptions Product { get; init; } = new();

    /// <summary>Cuts the work into overlapping tiles, which bounds its memory. By default it is done whole.</summary>
    public TileOptions Tiles { get; init; } = new();

    /// <summary>The <c>modes.nc</c> of an earlier fill. The scenes are then filled from those modes, with no new fit.</summary>
    public string? SavedModes { get; init => field = AddressSecrets.Hide(value); }

    internal FillRecipe Recipe => new(Input, Fill, Tiles, Product);

    /// <summary>Does the job.</summary>
    /// <exception cref="InvalidInputException">The data or the options are wrong.</exception>
    public FillSummary Run(JobContext? context = null) => JobRun.Enter(context, RunIn);

    internal JsonObject Settings() => Options.Record(this);

    private FillSummary RunIn(JobContext context)
    {
        OutputAddress.RequireFolder(Output.Folder);
        Recipe.Validate();
        var run = new JobRun(context, "fill", Settings(), Input.Named);
        var input = SavedModes is null ? Input : SavedModesFile.AsFitted(SavedModes, Input);
        var onlyForGrids = Options.Chosen(this with { Input = new() }, OptionScope.OnlyGrids);
        using var inputs = run.Timings.Measure("read", () => OpenedInputs.Open(input, Fill.Threads, completeTimes: true, onlyForGrids));
        var saved = SavedModes is null ? null : SavedModesFile.Read(SavedModes, this, inputs, run);
        var step = new FillStep(run, Recipe, inputs);
        step.RequireMemory();
        if (Tiles.IsOn && inputs is SceneInputs scenes)
        {
            TileLimits.Require(Recipe.ToTileJob(scenes), run);
        }

        using var outputs = new FillOutputs(run, Recipe, inputs, Output, SavedModes);

        // Tiles lie outside the staging folder, so that a fill which was stopped or failed goes on from the tiles that it finished.
        var tiles = IStorage.At(Output.Folder).WorkPath(".dineof-tiles");
        try
        {
            double[] work = [1, outputs.Work];
            var progress = ProgressShare.OfStep(context.Progress, 0, work);
            var filled = saved is null ? step.Fit(tiles, progress) : step.Project(saved, progress);
            var summary = outputs.Write(filled.Result, ProgressShare.OfStep(context.Progress, 1, work));
            TiledFill.RemoveTiles(tiles);
            return summary;
        }
        catch when (Tiles.IsOn && !Address.IsRemote(Output.Folder) && Directory.Exists(tiles))
        {
            run.Log.LogInformation("Finished tiles stay in {Folder}, and the same command goes on from them", tiles);
            throw;
        }
    }
}
