namespace Dineof.Formats.Model;

/// <summary>A dimension, and its coordinate variable if it has one.</summary>
/// <param name="Dimension">The dimension's name.</param>
/// <param name="Length">The number of cells.</param>
/// <param name="Values">The cells' centres, unpacked; null where the file gives none.</param>
/// <param name="Attributes">The coordinate variable's attributes.</param>
internal sealed record Axis(string Dimension, int Length, double[]? Values, Attributes Attributes)
{
    /// <summary>The coordinate variable's name, which some files do not take from the dimension.</summary>
    public string Name { get; init; } = Dimension;

    /// <summary>True where the file stores the coordinate in single precision.</summary>
    public bool IsSingle { get; init; }
}
