namespace Dineof.Validation;

/// <summary>What is kept of a fill once its estimates are read.</summary>
internal sealed record EntryFit(int Modes, IReadOnlyList<string> Warnings);
