using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Modes;
using Dineof.Workflows.Observations;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;

namespace Dineof.Workflows.Fill;

/// <summary>The middle step of a fill: reads the inputs and runs the pipeline on them, whole or in tiles.</summary>
internal sealed class FillStep(JobRun run, FillRecipe recipe, OpenedInputs inputs)
{
    private const double ReadShare = 0.07;

    private IReadOnlyList<FillVariable>? _loaded;

    private delegate FillResult Method(IReadOnlyList<FillVariable> variables, IProgress<StageProgress> progress);

    /// <summary>Null for a fill that is done whole.</summary>
    private TileJob? TileJob => recipe.Tiles.IsOn && inputs is SceneInputs scenes
        ? recipe.ToTileJob(scenes) with { AvailableMemory = run.Context.Memory, KeepsSavedSea = recipe.Input.MinSeen > 0 }
        : null;

    /// <summary>Refuses a job that cannot fit, before it takes the memory.</summary>
    public void RequireMemory()
    {
        if (TileJob is { } job)
        {
            run.RequireMemory(
                job.MemoryEstimate,
                inputs.Name,
                $"Lower {OptionNames.TileSize} or {TileSettings.TimeWindow.Name}, or read less with {OptionNames.Box}.");
            return;
        }

        var advice = inputs is TableInputs
            ? Remark.Of($"Read less with {OptionNames.From} and {OptionNames.To}.")
            : Advice.ToSaveMemory;
        inputs.RequireMemory(run, BytesFor, advice);
    }

    /// <summary>The peak memory of a whole fill of such inputs, of any length.</summary>
    public double BytesFor(FillSize size) =>
        FillMemory.Estimate(size, recipe.Fill, hasBackground: recipe.Input.Background is not null)
        + (inputs is TableInputs ? FillMemory.OfStations(size.Pixels, size.Scenes, recipe.Product.Members) : 0)
        + (inputs.WeighingBytes / inputs.Scenes * size.Scenes);

    /// <summary>The full fit. Tiles are kept in <paramref name="scratch"/>, which is the caller's to remove.</summary>
    public HeldResult Fit(string scratch, IProgress<StageProgress> progress)
    {
        if (TileJob is { } job)
        {
            return InTiles(job, scratch, progress, earlierModels: null);
        }

        (inputs as SceneInputs)?.ExpectFullFit();
        return Whole(progress, FitWhole);
    }

    /// <summary>The cheap fill, from the file that an earlier fit saved.</summary>
    /// <exception cref="UnsuitableModelException">The scenes need a full fit.</exception>
    public HeldResult Update(string model, string scratch, IProgress<StageProgress> progress) => TileJob is { } job
        ? InTiles(job, scratch, progress, model)
        : Whole(progress, (variables, part) => UpdateWhole(variables, model, part));

    /// <summary>The projection on saved modes. The inputs must have been opened with their transforms.</summary>
    public HeldResult Project(FillModel model, IProgress<StageProgress> progress) =>
        Whole(progress, (variables, part) => GapFiller.Project(variables, model, recipe.Fill, part, run.Cancellation));

    /// <summary>It uses up the values that were read, so a later fill reads them again.</summary>
    private FillResult FitWhole(IReadOnlyList<FillVariable> variables, IProgress<StageProgress> progress)
    {
        _loaded = null;
        return GapFiller.Fill(variables, recipe.Fill, new() { EmptiesSeries = true }, progress, run.Cancellation);
    }

    private FillResult UpdateWhole(IReadOnlyList<FillVariable> variables, string model, IProgress<StageProgress> progress)
    {
        try
        {
            // An update adds the scenes' own sea to the model's, which would let back in the pixels that were seen too seldom.
            static FillVariable WithoutOwnSea(FillVariable variable) =>
                variable with { Series = variable.Series.WithSea(new bool[variable.Series.SeaMask.Length]) };
            var given = recipe.Input.MinSeen > 0 ? [.. variables.Select(WithoutOwnSea)] : variables;
            return GapFiller.Update(given, ModesFile.Read(model), recipe.Fill, progress, run.Cancellation);
        }
        catch (InvalidInputException refusal)
        {
            throw new UnsuitableModelException(refusal.Remark, refusal);
        }
    }

    private HeldResult Whole(IProgress<StageProgress> progress, Method fill)
    {
        var variables = _loaded ??= run.Timings.Measure("read", () => inputs.Load(run, new ProgressShare(progress, 0, ReadShare)));
        var result = run.Timings.Measure("fill", () => inputs.Naming(() => fill(variables, new ProgressShare(progress, ReadShare, 1))));
        return new(result, path => ModesFile.Write(path, result.Model, inputs.Descriptions, run.Provenance, threads: recipe.Fill.Threads));
    }

    private HeldResult InTiles(TileJob job, string scratch, IProgress<StageProgress> progress, string? earlierModels)
    {
        run.Timings.Measure("read", () => (inputs as SceneInputs)?.Examine(run));
        var tiled =
            run.Timings.Measure("fill", () => inputs.Naming(() => TiledFill.Run(job, scratch, progress, run.Cancellation, earlierModels)));
        return new(tiled.Result, tiled.SaveModels);
    }
}
