using Dineof.Validation;

namespace Dineof.Reports;

/// <summary>The scores against measurements.</summary>
/// <param name="Result">The scores.</param>
/// <param name="Notes">How the rows were read and matched, in plain sentences.</param>
/// <param name="Unused">How many rows were not used, by reason.</param>
internal sealed record InSituReportInput(
    MatchUpResult Result, IReadOnlyList<string> Notes, IReadOnlyList<(string Reason, int Rows)> Unused);
