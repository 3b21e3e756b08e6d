using Dineof.Filling.Classic;
using Dineof.Filling.Context;
using Dineof.Filling.Fitting;
using Dineof.Filling.Multiscale;
using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Multiscale.Stages;
using Dineof.Filling.Multiscale.Stations;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Outliers;
using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>The one pipeline: prepare, screen, choose, fit, assess.</summary>
public static class GapFiller
{
    /// <summary>How many scenes before those wanted an <see cref="Update"/> can make use of.</summary>
    internal const int UpdateLead = NeighbourMaps.Neighbours;

    /// <summary>Fills the gaps of one series.</summary>
    /// <exception cref="InvalidInputException">The options are wrong, or the series has too few observations.</exception>
    public static FillResult Fill(SceneSeries series, FillOptions? options = null) => Fill([new(series)], options ?? new());

    /// <summary>Fills one variable, or several jointly.</summary>
    /// <exception cref="InvalidInputException">The options are wrong, or a series has too few observations.</exception>
    public static FillResult Fill(
        IReadOnlyList<FillVariable> variables,
        FillOptions options,
        IProgress<StageProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Fill(variables, options, new FillSavings(), progress, cancellation);

    /// <summary>The same, with less to do.</summary>
    internal static FillResult Fill(
        IReadOnlyList<FillVariable> variables,
        FillOptions options,
        FillSavings savings,
        IProgress<StageProgress>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        using var workers = new Workers(options.Threads, cancellation);
        RequireEnoughScenes(variables, options.Method);
        var levels = SeenLevels.Of(variables);
        var field = FieldPacker.Pack(Fenced(levels.Kept, options.Method, options), options.Normalise, workers);
        var context = new FillContext(field, options, workers, progress);
        if (savings.EmptiesSeries)
        {
            context.Given.TakeOver(workers);
            context.EndStage();
        }

        var result = Fill(context, savings);
        context.EndStage();
        return levels.Complete(result);
    }

    /// <summary>
    /// The multiscale method's search alone, for other fills of the same variables. Null where there is none to share: for stations,
    /// and for a series that is too short to have modes.
    /// </summary>
    internal static SharedSearch? Search(
        IReadOnlyList<FillVariable> variables,
        FillOptions options,
        FillSavings savings,
        IProgress<StageProgress>? progress,
        CancellationToken cancellation)
    {
        options.Validate();
        if (!variables.Any(variable => variable.IsGridded))
        {
            return null;
        }

        using var workers = new Workers(options.Threads, cancellation);
        var field = FieldPacker.Pack(Fenced(SeenLevels.Of(variables).Kept, FillMethod.Multiscale, options), options.Normalise, workers);
        return MultiscaleWith(new(field, options, workers, progress), savings).SearchToShare();
    }

    /// <summary>Fills a field that is already prepared.</summary>
    internal static FillResult Fill(FillContext context, FillSavings? savings = null)
    {
        savings ??= new();
        IReconstructor method = context.Options.Method == FillMethod.Classic ? new ClassicMethod(context)
            : context.Field.Parts.Any(part => part.Variable.IsGridded) ? MultiscaleWith(context, savings)
            : new StationMethod(context);
        var screened = method.Screen();
        var (search, calibrated) = method.Search();
        context.EndStage();
        var (assessment, verdicts) = new FillRun(context, calibrated, screened) { ScenesRead = savings.ScenesRead }.Run(method.Fit);
        var parameters = method.Parameters.Concat(SavedModel.ToParameters(context, search, calibrated, assessment.Residuals.Noise))
            .Concat(method is MultiscaleMethod ? PixelHistory.ToParameters(context.Field, assessment.Errors) : []);
        return new FillOutcome(context, search, assessment, verdicts).Gather(parameters.ToDictionary(), method.Chosen, drift: 1);
    }

    /// <summary>
    /// Fills recent scenes with the modes, settings and calibration of an earlier fill on the same grids, by that fill's method.
    /// </summary>
    internal static FillResult Update(
        IReadOnlyList<FillVariable> variables,
        FillModel model,
        FillOptions options,
        IProgress<StageProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var levels = SeenLevels.AsIn(variables, model, takesNewSea: true);
        var saved = new SavedModel(levels.Keep(model), levels.Kept);
        var projects = !MultiscaleSettings.AreIn(saved.Parameters);
        return levels.Complete(Refill(levels.Kept, saved, projects, options, progress, cancellation));
    }

    /// <summary>Fills any number of scenes, even one, by optimal interpolation on saved modes. The modes' own sea mask applies.</summary>
    internal static FillResult Project(
        IReadOnlyList<FillVariable> variables,
        FillModel model,
        FillOptions options,
        IProgress<StageProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var levels = SeenLevels.AsIn(variables, model, takesNewSea: false);
        return levels.Complete(Refill(levels.Kept, new(levels.Keep(model), levels.Kept), projects: true, options, progress, cancellation));
    }

    private static MultiscaleMethod MultiscaleWith(FillContext context, FillSavings savings) =>
        new(context) { Shared = savings.Search, TriesOutagesOnce = savings.IsScoredUnderClouds };

    private static void RequireEnoughScenes(IReadOnlyList<FillVariable> variables, FillMethod method)
    {
        var scenes = variables.Count == 0 ? 2 : variables[0].Series.Count;
        var (needed, who) = method == FillMethod.Classic ? (2, "the classic method needs")
            : variables.Any(variable => !variable.IsGridded) ? (2, "stations need")
            : (1, "a fill needs");
        if (scenes < needed)
        {
            throw new InvalidInputException($"There is only {scenes} scene, and {who} at least {needed}. Give a longer series.");
        }
    }

    private static FillVariable[] Fenced(IReadOnlyList<FillVariable> variables, FillMethod method, FillOptions options)
    {
        var isFenced = method == FillMethod.Multiscale && options.Outliers.Action != OutlierAction.Off;
        return [.. variables.Select(variable => variable with { IsFenced = isFenced })];
    }

    private static FillResult Refill(
        IReadOnlyList<FillVariable> variables,
        SavedModel saved,
        bool projects,
        FillOptions options,
        IProgress<StageProgress>? progress,
        CancellationToken cancellation)
    {
        options.Validate();
        using var workers = new Workers(options.Threads, cancellation);
        var adapted = saved.Adapt(variables, keepOwnSea: !projects);
        var field = FieldPacker.Pack(Fenced(adapted, FillMethod.Multiscale, options), saved.Units, workers);
        var context = new FillContext(field, options, workers, progress)
        {
            ContinuesSavedModel = true,
            History = projects ? null : PixelHistory.From(saved.Parameters, saved.KnownPixels(field)),
        };
        var method = projects ? null : new MultiscaleMethod(context, saved);
        var screened = method?.Screen();

        // A projection fills with the OI analysis, so the errors that were calibrated for that analysis apply.
        var calibrated = projects ? saved.Calibrated with { FillErrors = saved.Calibrated.ProjectionErrors } : saved.Calibrated;
        var run = new FillRun(context, calibrated, screened) { AlwaysRefits = projects };
        var (assessment, verdicts) = run.Run(method is null ? () => Projection.Fit(context, saved) : method.Fit);
        var drift = assessment.Drift(saved.Calibrated.HeldOutVariance);
        var outcome = new FillOutcome(context, saved.Search, assessment, verdicts);
        return outcome.Gather(saved.Model.Parameters, chosen: new Dictionary<string, double>(), drift);
    }
}
