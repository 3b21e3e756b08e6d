using Dineof.Formats.Model;

namespace Dineof.Workflows;

/// <summary>The rows or the columns of a grid, or its levels.</summary>
public sealed class InspectedAxis
{
    internal InspectedAxis(Axis axis)
    {
        Name = axis.Name;
        Length = axis.Length;
        First = axis.Values?[0];
        Last = axis.Values?[^1];
    }

    /// <summary>The name of its coordinate, or else of its dimension.</summary>
    public string Name { get; }

    /// <summary>The number of cells.</summary>
    public int Length { get; }

    /// <summary>The centre of the first; null where the files give no coordinate.</summary>
    public double? First { get; }

    /// <summary>The centre of the last.</summary>
    public double? Last { get; }
}
