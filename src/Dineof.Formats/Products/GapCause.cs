namespace Dineof.Formats.Products;

/// <summary>A rule that turns observations into gaps.</summary>
/// <param name="Name">What messages call it, such as "the valid range".</param>
/// <param name="Remedy">A sentence that says how to switch it off.</param>
internal sealed record GapCause(string Name, Remark Remedy)
{
    /// <summary>True for a rule that neither the files nor the user asked for. What it takes is always a warning.</summary>
    public bool IsInferred { get; init; }
}
