using Dineof.Errors;
using Dineof.Filling.Classic;
using Dineof.Filling.Multiscale;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling;

/// <summary>The one pipeline: prepare, fit, assess.</summary>
public static class GapFiller
{
    /// <summary>How many scenes before those wanted an <see cref="Update"/> can make use of.</summary>
    internal const int UpdateLead = BlendTerms.Neighbours;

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
        IReconstructor method = options.Method == FillMethod.Classic ? new ClassicMethod(context) : new MultiscaleMethod(context);
        var calibration = new ErrorCalibration(context);
        var search = method.Search(calibration);
        return new FillRun(context, search).Finish(method, calibration.Finish);
    }

    /// <summary>Fills recent scenes with the modes, settings and calibration of an earlier fill on the same grids, by that fill's method.</summary>
    internal static FillResult Update(
        IReadOnlyList<FillVariable> variables, FillModel model, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        options.Validate();
        var saved = new SavedModel(model, variables);
        if (!MultiscaleMethod.IsIn(saved.Parameters))
        {
            return Project(variables, model, options, progress, cancellation);
        }

        using var workers = new Workers(options.Threads, cancellation);
        var context = new FillContext(FieldPacker.Pack(saved.WithItsSea(variables), saved.Units, workers), options, workers, progress);
        return new FillRun(context, saved.Search, saved).Finish(new MultiscaleMethod(context, saved), _ => saved.Calibrated);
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
}
