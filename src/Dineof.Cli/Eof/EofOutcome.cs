using Dineof.Cli.Settings;
using Dineof.Eofs;
using Dineof.Formats.Eofs;

namespace Dineof.Cli.Eof;

/// <summary>A finished analysis, with all that its summary and its report need.</summary>
internal sealed record EofOutcome(
    EofResult Result, EofForecast? Forecast, IReadOnlyList<EofSource> Sources, EofOptions Options, SettingValues Settings)
{
    public EofUnits Units => new(Result.Model, Sources);
}
