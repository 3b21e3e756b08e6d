namespace Dineof.Formats.Products;

/// <summary>How a product's integers become values, for the files that do not say.</summary>
/// <param name="Scale">The step in which they are stored.</param>
/// <param name="Offset">The value of 0.</param>
internal sealed record KnownPacking(double Scale, double Offset = 0)
{
    /// <summary>Those of the values.</summary>
    public string? Units { get; init; }
}
