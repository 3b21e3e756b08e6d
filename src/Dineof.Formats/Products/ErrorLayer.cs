namespace Dineof.Formats.Products;

/// <summary>A variable with each pixel's error: one standard deviation, in the measurement's units or in per cent of it.</summary>
/// <param name="Name">A star stands for the measurement's name.</param>
internal sealed record ErrorLayer(string Name)
{
    /// <summary>True where it is the error of the measurement's log10.</summary>
    public bool IsOfLogarithm { get; init; }
}
