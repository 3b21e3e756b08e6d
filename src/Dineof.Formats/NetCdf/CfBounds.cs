namespace Dineof.Formats.NetCdf;

/// <summary>Reads the edges of a coordinate's cells.</summary>
internal static class CfBounds
{
    /// <summary>Two numbers for each cell, from the variable that an attribute names; null if that is absent or incomplete.</summary>
    public static double[]? Read(NetCdfFile file, StoredVariable coordinate, string attribute, int cells)
    {
        if (coordinate.Attributes.Text(attribute) is not { } name
            || file.FindNear(coordinate, name.Trim()) is not { Type: not null, Shape: [.., 2] } bounds
            || bounds.Shape.Aggregate(1.0, (count, length) => count * length) != 2.0 * cells)
        {
            return null;
        }

        // xarray may encode the bounds in other units than their coordinate, which CF does not allow.
        var hasOtherUnits = bounds.Attributes.Text("units") is { } units && units != coordinate.Attributes.Text("units");
        var values = bounds.ReadCoordinates();
        return hasOtherUnits || !values.All(double.IsFinite) ? null : values;
    }
}
