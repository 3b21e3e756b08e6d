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
        IReadOnlyList<FillVariable> variables, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>Fills with the settings and calibration of an earlier fill on the same grids, which skips all cross-validation.</summary>
    internal static FillResult Update(
        IReadOnlyList<FillVariable> variables, FillModel model, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>Fills any number of scenes, even one, by optimal interpolation on saved modes. The modes' own sea mask applies.</summary>
    internal static FillResult Project(
        IReadOnlyList<FillVariable> variables, FillModel model, FillOptions options, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();
}
