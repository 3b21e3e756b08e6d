namespace Dineof;

/// <summary>How far a long computation has come.</summary>
/// <param name="Stage">What is being done, in a few plain words.</param>
/// <param name="Fraction">The estimated share of the whole computation that is done, 0 to 1.</param>
public readonly record struct StageProgress(string Stage, double Fraction)
{
    /// <summary>
    /// True where a stage of a large fill has just let go of its working memory, and the next has not yet taken its own. The library
    /// never forces a collection. A program that owns its process can lower its peak memory by collecting before this report returns.
    /// </summary>
    public bool ReleasedMemory { get; init; }
}
