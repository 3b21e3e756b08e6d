using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Reports;

/// <summary>One filled variable.</summary>
internal sealed record FillReportVariable(ReportVariable Variable, IFilledField Field, VariableSummary Summary, Transform Transform);
