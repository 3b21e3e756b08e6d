namespace Dineof.Formats.Model;

/// <summary>A coordinate that has one value for a whole series, such as the depth of its only level.</summary>
/// <param name="Name">Its variable's name.</param>
/// <param name="Value">Its value, unpacked.</param>
/// <param name="Attributes">Its variable's attributes.</param>
internal sealed record ScalarCoordinate(string Name, double Value, Attributes Attributes)
{
    /// <summary>True for a depth, a height or a pressure.</summary>
    public bool IsVertical { get; init; }

    /// <summary>True where the file stores it in single precision.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The two edges of the layer that it stands for, where the file gives them.</summary>
    public double[]? Bounds { get; init; }

    /// <summary>The value with its units, as in <c>100 m</c>.</summary>
    public string Quantity => FormattableString.Invariant($"{Value:G7} {Attributes.Text("units")}").TrimEnd();
}
