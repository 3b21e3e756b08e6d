namespace Dineof.Formats.Products;

/// <summary>The quality, on GHRSST's scale of 0 to 5, of the pixels whose flag has a value in some of its bits.</summary>
/// <param name="Bits">The bits that are looked at.</param>
/// <param name="Value">What they must be; null where any of them may be set.</param>
/// <param name="Level">The quality.</param>
internal readonly record struct Grade(long Bits, long? Value, int Level)
{
    public const long AllBits = -1;

    public bool Holds(long flag) => Value is { } value ? (flag & Bits) == value : (flag & Bits) != 0;
}
