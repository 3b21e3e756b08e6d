namespace Dineof.Formats.Reading;

/// <summary>What a series' values show, as against its headers.</summary>
/// <param name="Doubts">What is probably wrong.</param>
/// <param name="Losses">A sentence for each rule that turned observations into gaps.</param>
/// <param name="NothingLeft">Where the rules left no observation: which took them, and how to switch it off.</param>
/// <param name="Usable">The observations that a fit gets.</param>
/// <param name="NotPositive">Those of them that have no logarithm.</param>
internal sealed record ValueFindings(
    IReadOnlyList<Remark> Doubts, IReadOnlyList<Remark> Losses, Remark? NothingLeft, long Usable, long NotPositive);
