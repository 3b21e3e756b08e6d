using Dineof.Cli.Hosting;
using Dineof.Cli.Settings;
using Dineof.Cli.Terminal;
using Dineof.Cli.Tiles;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Formats.Tiles;

namespace Dineof.Cli.Fill;

/// <summary>The middle step of a fill: reads the inputs and runs the pipeline on them, whole or in tiles as the settings say.</summary>
internal sealed class FillStep(CommandContext context, FillInputs inputs, Timings timings)
{
    private const double ReadShare = 0.07;

    private readonly FillOptions _options = FillSettings.ToFillOptions(context.Settings);
    private IReadOnlyList<FillVariable>? _loaded;

    public static bool IsTiled(SettingValues values) => TileSettings.ToTileOptions(values).IsOn;

    public static string ModelFileName(SettingValues values) => IsTiled(values) ? "tile-models.bin" : ModesFile.FileName;

    /// <summary>
    /// Refuses to fill so many scenes whole if they cannot fit. A tiled fill passes, as its need is known only with its plan.
    /// </summary>
    public static void CheckWholeFits(CommandContext context, IEnumerable<SeriesDescription> series, int scenes, string name)
    {
        if (!IsTiled(context.Settings))
        {
            var pixels = series.Sum(each => (long)each.Grid.Rows * each.Grid.Columns);
            MemoryCheck.Require(context, FillMemory.Estimate(pixels, scenes, FillSettings.ToFillOptions(context.Settings)), name);
        }
    }

    /// <summary>Refuses a job that cannot fit. It reads no values.</summary>
    public void CheckMemory()
    {
        CheckWholeFits(context, inputs.Descriptions, inputs.Descriptions[0].Scenes.Count, inputs.Name);
        if (IsTiled(context.Settings))
        {
            MemoryCheck.Require(
                context, TileJob().MemoryEstimate, inputs.Name, "Lower --tile-size or --time-window, or read less with --bbox.");
        }
    }

    public TileJob TileJob() => new(inputs.Variables, _options, TileSettings.ToTileOptions(context.Settings))
    {
        Layers = OutputSettings.Layers(context.Settings),
        Files = inputs.Files,
    };

    /// <summary>The full fit. Tiles are kept in <paramref name="scratch"/>, which is the caller's to remove.</summary>
    public HeldResult Fit(string scratch, IProgress<StageProgress> progress) => IsTiled(context.Settings)
        ? InTiles(scratch, progress, earlierModels: null)
        : Whole(progress, (variables, part) => GapFiller.Fill(variables, _options, part, context.Cancellation));

    /// <summary>The cheap fill, from the file that an earlier fit saved.</summary>
    /// <exception cref="UnsuitableModelException">The scenes need a full fit.</exception>
    public HeldResult Update(string model, string scratch, IProgress<StageProgress> progress) => IsTiled(context.Settings)
        ? InTiles(scratch, progress, model)
        : Whole(progress, (variables, part) => UpdateWhole(variables, model, part));

    /// <summary>The projection on saved modes. The variables take the transforms that the modes were fitted with.</summary>
    public HeldResult Project(FillModel model, IProgress<StageProgress> progress) => Whole(progress, (variables, part) =>
    {
        FillVariable[] transformed =
            [.. variables.Zip(model.Modes.Variables, (variable, modes) => variable with { Transform = modes.Transform })];
        return GapFiller.Project(transformed, model, _options, part, context.Cancellation);
    });

    private FillResult UpdateWhole(IReadOnlyList<FillVariable> variables, string model, IProgress<StageProgress> progress)
    {
        try
        {
            return GapFiller.Update(variables, ModesFile.Read(model), _options, progress, context.Cancellation);
        }
        catch (InvalidInputException refusal)
        {
            throw new UnsuitableModelException(refusal.Message, refusal);
        }
    }

    private HeldResult Whole(
        IProgress<StageProgress> progress, Func<IReadOnlyList<FillVariable>, IProgress<StageProgress>, FillResult> fill)
    {
        var variables = _loaded ??= timings.Measure("read", () => inputs.Load(progress.Part(0, ReadShare), context.Cancellation));

        // The readers' buffers are freed before the fit takes its memory.
        inputs.Dispose();
        var result = timings.Measure("fill", () => inputs.Naming(() => fill(variables, progress.Part(ReadShare, 1))));
        return new(
            result, (path, provenance) => ModesFile.Write(path, result.Model, inputs.Descriptions, provenance, threads: _options.Threads));
    }

    private HeldResult InTiles(string scratch, IProgress<StageProgress> progress, string? earlierModels)
    {
        var tiled = timings.Measure(
            "fill", () => inputs.Naming(() => TiledFill.Run(TileJob(), scratch, progress, context.Cancellation, earlierModels)));
        return new(tiled.Result, (path, _) => tiled.SaveModels(path));
    }
}
