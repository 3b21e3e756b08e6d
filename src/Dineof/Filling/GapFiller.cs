using Dineof.Errors;
using Dineof.Filling.Classic;
using Dineof.Filling.Modes;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>The one pipeline: prepare, fit, assess.</summary>
public static class GapFiller
{
    /// <summary>Fills the gaps of one series.</summary>
    /// <exception cref="InvalidInputException">The options are wrong, or the series has too few observations.</exception>
    public static FillResult Fill(SceneSeries series, FillOptions? options = null) => Fill([new FillVariable(series)], options ?? new());

    /// <summary>Fills one variable, or several jointly.</summary>
    /// <exception cref="InvalidInputException">The options are wrong, or a series has too few observations.</exception>
    public static FillResult Fill(
        IReadOnlyList<FillVariable> variables, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        using var workers = new Workers(options.Threads, cancellation);
        var context = new FillContext(FieldPacker.Pack(variables, options.Normalise, workers), options, workers, progress);
        var (method, calibration) = (MethodFor(context), new ErrorCalibration(context));
        var search = method.Search(calibration);
        return new FillRun(context, search).Finish(method, calibration.Finish);
    }

    /// <summary>Fills with the settings and calibration of an earlier fill on the same grids, which skips all cross-validation.</summary>
    internal static FillResult Update(
        IReadOnlyList<FillVariable> variables, FillModel model, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        options.Validate();
        using var workers = new Workers(options.Threads, cancellation);
        var saved = new SavedModel(model, variables);
        var context = new FillContext(FieldPacker.Pack(variables, saved.Units, workers), options, workers, progress);
        if (context.Fitted.Length == 0)
        {
            throw new InvalidInputException("No sea pixel holds an observation in any scene.");
        }

        var method = MethodFor(context);
        method.Resume(saved.Parameters, PackedModes.From(model.Modes, context.Field));
        return new FillRun(context, saved.Search).Finish(method, noise => saved.Calibrated with { Noise = noise });
    }

    /// <summary>Fills any number of scenes, even one, by optimal interpolation on saved modes. The modes' own sea mask applies.</summary>
    internal static FillResult Project(
        IReadOnlyList<FillVariable> variables, FillModel model, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        options.Validate();
        using var workers = new Workers(options.Threads, cancellation);
        var saved = new SavedModel(model, variables);
        var context = new FillContext(FieldPacker.Pack(saved.OnItsSea(variables), saved.Units, workers), options, workers, progress);
        return new FillRun(context, saved.Search).Project(saved);
    }

    private static ClassicMethod MethodFor(FillContext context) => new ClassicMethod(context);
}
