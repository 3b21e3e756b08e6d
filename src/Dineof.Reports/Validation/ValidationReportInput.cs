using Dineof.Scenes;
using Dineof.Validation;

namespace Dineof.Reports;

/// <summary>What the report of a validation shows.</summary>
/// <param name="Run">The run.</param>
/// <param name="Variable">The variable.</param>
/// <param name="Transform">What was fitted, which decides the scores' units.</param>
/// <param name="Times">Each scene's time in UTC; nulls in an undated series.</param>
/// <param name="Result">The scores under virtual clouds.</param>
internal sealed record ValidationReportInput(
    RunInfo Run, ReportVariable Variable, Transform Transform, IReadOnlyList<DateTime?> Times, ValidationResult Result)
{
    public InSituReportInput? InSitu { get; init; }

    /// <summary>Null for a variable that has none.</summary>
    public ReportLevels? Levels { get; init; }
}
