using Dineof.Filling.Context;
using Dineof.Filling.Modes;
using Dineof.Filling.Multiscale.Combining;
using Dineof.Filling.Multiscale.Correction;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Multiscale.Spatial;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stages;

/// <summary>
/// The stages that fill a field's gaps, in the order of the method's page. A fold and the final fit run this same code.
/// </summary>
/// <param name="domain">The field.</param>
/// <param name="saved">The modes of an earlier fit; null for a new one.</param>
internal sealed class MultiscaleFit(Domain domain, PackedModes? saved = null)
{
    /// <summary>The final fit reports its progress, and keeps what it knows of its errors.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Rounds, spatial step, correct, krige, combine.</summary>
    public FitResult Run(MultiscaleSettings settings)
    {
        var logErrors = RoundsAndCorrection(settings);
        if (settings.Time is not { } time)
        {
            ObservedRange.HoldGaps(domain.Context);
            return new(settings, logErrors, Gaps: null);
        }

        Begin(FillStage.Kriging, "kriging in time");
        using var kriged = Krige(time);
        Combiner.Combine(domain.Context, kriged, [.. time.Select(one => one.Combination)]);

        TimeSettings[] used = [.. time.Zip(kriged.Models, (one, model) => one with { Model = model })];
        return new(settings with { Time = used }, logErrors, kriged.Gaps);
    }

    /// <summary>The first three stages, on which the others are trained.</summary>
    public Excerpt[]? RoundsAndCorrection(MultiscaleSettings settings)
    {
        Begin(FillStage.Rounds, "filling with all observations");
        using var prediction = Iteration.Run(domain, settings.Ladder, saved);
        int[] scenes = [.. Enumerable.Range(0, domain.Field.Count)];
        SpatialStep.Run(domain, prediction.Scenes.All, prediction.OwnShares, scenes, settings.SpatialSteps);

        Begin(FillStage.Correction, "correcting");
        return Corrector.Correct(domain, prediction, settings.Corrections, wantsErrors: IsFinal);
    }

    /// <summary>
    /// A new fit learns the covariances again, from a larger sample than the search took. An update keeps the saved ones.
    /// </summary>
    private KrigedField Krige(IReadOnlyList<TimeSettings> chosen)
    {
        if (saved is not null)
        {
            return TimeKriging.Reuse(domain, saved.Mean, [.. chosen.Select(one => one.Model)]);
        }

        return TimeKriging.Learn(domain, chosen.Select(one => one.Model.CycleDays), TimeLearning.ValuesAtLast);
    }

    private void Begin(FillStage stage, string words)
    {
        if (IsFinal)
        {
            domain.Context.EndStage();
            domain.Context.Progress.Report(stage, words);
        }
    }
}
