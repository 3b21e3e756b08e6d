using Dineof.Cli.Reporting;
using Dineof.Cli.Settings;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Reports;

namespace Dineof.Cli.Fill;

/// <summary>A finished fill with all that its outputs need. It holds no series of its own, as a tiled fill has none.</summary>
/// <param name="Result">The filled variables.</param>
/// <param name="Descriptions">One for each of them.</param>
/// <param name="Settings">The settings in effect.</param>
/// <param name="Provenance">What the outputs record.</param>
/// <param name="Warnings">From every step.</param>
internal sealed record FinishedFill(
    FillResult Result, IReadOnlyList<SeriesDescription> Descriptions, SettingValues Settings, Provenance Provenance,
    IReadOnlyList<string> Warnings)
{
    public string Method => Settings.IsGiven(SavedModes.UseModes) ? "projection" : ValueParsers.Spell(Settings.Get(FillSettings.Method));

    public IReadOnlyList<ProductVariable> Variables =>
    [
        .. Descriptions.Select((description, index) =>
            new ProductVariable(description, Result.Variables[index].Field, Result.Model.Modes.Variables[index].Transform)),
    ];

    public FilledProduct ToProduct() => OutputSettings.ToProduct(Settings, Variables, Provenance);

    /// <summary>What its report shows, with each variable on its grid.</summary>
    public FillReportInput ToReport() => ToReport(Descriptions.Select(ReportInputs.Variable));

    public FillReportInput ToReport(IEnumerable<ReportVariable> shownAs) => new(
        ReportInputs.Run(Provenance, Warnings),
        Method,
        ReportInputs.Times(Descriptions[0]),
        [
            .. shownAs.Zip(Result.Variables, Variables).Select(
                each => new FillReportVariable(each.First, each.Second.Field, each.Second.Summary, each.Third.Transform)),
        ])
    {
        CvCurve = Result.CvCurve,
        Modes = Result.Model.Modes,
        ObservedAreReconstructed = Settings.Get(FillSettings.ReconstructObserved),
    };
}
