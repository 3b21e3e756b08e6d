using Dineof.Eofs;
using Dineof.Formats.Eofs;

namespace Dineof.Workflows.Eof;

/// <summary>A finished analysis, with all that its summary and its report need.</summary>
internal sealed record FinishedAnalysis(
    EofResult Result, EofForecast? Forecast, IReadOnlyList<EofSource> Sources, EofOptions Options, IReadOnlyList<Weighting> Weights)
{
    public EofUnits Units => new(Result.Model, Sources);
}
