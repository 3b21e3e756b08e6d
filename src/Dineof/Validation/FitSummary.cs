namespace Dineof.Validation;

/// <summary>What is kept of a fill once its estimates are read.</summary>
internal sealed record FitSummary(int Modes, IReadOnlyList<string> Warnings);
