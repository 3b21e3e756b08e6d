using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>How one tile's fit went.</summary>
/// <param name="Modes">The modes kept; 0 where nothing was fitted.</param>
/// <param name="Drift">As <see cref="FillResult.Drift"/>.</param>
/// <param name="CvCurve">Its mode search.</param>
/// <param name="Variables">One for each variable of the job.</param>
/// <param name="Warnings">Its fit's warnings, or why it has no fit.</param>
internal sealed record TileFigures(
    int Modes, double Drift, IReadOnlyList<CvPoint> CvCurve, IReadOnlyList<FitFigures> Variables, IReadOnlyList<string> Warnings);

/// <summary>The figures of a <see cref="VariableSummary"/> that come from a fit, and so cannot be counted again in the blend.</summary>
internal sealed record FitFigures(
    bool IsFitted, int SeaPixels, long Withheld, double CvRms, double Noise, double NoiseInflation, double OiDistance)
{
    public static FitFigures Unfitted(int seaPixels) => new(false, seaPixels, 0, double.NaN, double.NaN, double.NaN, double.NaN);

    public static FitFigures Of(VariableSummary summary) =>
        new(true, summary.SeaPixels, summary.Withheld, summary.CvRms, summary.Noise, summary.NoiseInflation, summary.OiDistance);
}
