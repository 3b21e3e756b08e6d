namespace Dineof.Formats.Reading;

/// <summary>What a series' values show, as against its headers.</summary>
/// <param name="Usable">The observations that a fit gets.</param>
internal sealed record ValueFindings(long Usable)
{
    /// <summary>Those of them that have no logarithm.</summary>
    public long NotPositive { get; init; }

    /// <summary>What only the user can settle. Each is the cause for a refusal, which an inspection merely reports.</summary>
    public IReadOnlyList<Remark> Doubts { get; init; } = [];

    /// <summary>What was done that the files did not ask for, or that took nearly everything.</summary>
    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    /// <summary>A sentence for each rule that turned observations into gaps.</summary>
    public IReadOnlyList<Remark> Losses { get; init; } = [];

    /// <summary>Where the rules left no observation: which took them, and how to switch it off.</summary>
    public Remark? NothingLeft { get; init; }
}
