using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Reports;

/// <summary>One filled variable.</summary>
internal sealed record FillReportVariable(ReportVariable Variable, IFilledField Field, VariableSummary Summary, Transform Transform)
{
    /// <summary>Whether its flags may say that a pixel is under ice.</summary>
    public bool HasIce { get; init; }

    /// <summary>Whether it has an analysis to show beside the fill.</summary>
    public bool HasAnalysis { get; init; }
}
