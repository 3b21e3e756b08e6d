using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>The figures of a <see cref="VariableSummary"/> that come from a fit, and so cannot be counted again in the merge.</summary>
internal sealed record FitFigures(
    bool IsFitted, int SeaPixels, long Withheld, double CvRms, double Noise, double NoiseInflation, double OiDistance)
{
    public ErrorPairs Pairs { get; init; } = new();

    public static FitFigures Unfitted(int seaPixels) => new(false, seaPixels, 0, double.NaN, double.NaN, double.NaN, double.NaN);

    public static FitFigures Of(VariableSummary summary) =>
        new(true, summary.SeaPixels, summary.Withheld, summary.CvRms, summary.Noise, summary.NoiseInflation, summary.OiDistance)
        {
            Pairs = summary.Pairs,
        };
}
