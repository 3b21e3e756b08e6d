namespace Dineof.Formats.Products;

/// <summary>A test on a flag variable's values: any of some bits, or one of some values.</summary>
internal sealed record FlagTest(long Bits, double[] Values)
{
    /// <summary>The bits in which <see cref="Values"/> are looked for; null compares the whole flag.</summary>
    public long? Field { get; init; }

    /// <summary>Bits that overrule <see cref="Bits"/>, as water does land in a cell that has both.</summary>
    public long Unless { get; init; }

    public bool Holds(double flag) =>
        double.IsFinite(flag) && ((long)flag & Unless) == 0
        && (((long)flag & Bits) != 0 || Array.IndexOf(Values, Field is { } bits ? (long)flag & bits : flag) >= 0);
}
