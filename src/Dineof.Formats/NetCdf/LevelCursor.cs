using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>A dimension that is neither time nor space, and the step along it at which a variable and its layers are read.</summary>
internal sealed class LevelCursor
{
    /// <summary>Not every format can hold text as a coordinate, so outputs name their levels in this, one on each line.</summary>
    public const string NamesAttribute = "level_names";

    /// <param name="file">The file.</param>
    /// <param name="variable">The variable that is read.</param>
    /// <param name="dimension">The dimension.</param>
    /// <param name="wanted">The coordinate of the only level to read; null for all.</param>
    public LevelCursor(NetCdfFile file, StoredVariable variable, StoredDimension dimension, double? wanted)
    {
        if (dimension.Length is <= 0 or > Limits.Items)
        {
            throw Refusal.Of(
                file.Path,
                $"it has {dimension.Length:N0} steps along '{dimension.Name}', and 1 to {Limits.Items:N0} can be read. Check it.");
        }

        var axis = Read(file, dimension);
        Dimension = dimension;
        var names = axis.Names ?? variable.Attributes.Text(NamesAttribute)?.Split('\n');
        Whole = wanted is null ? axis with { Names = names?.Count == axis.Count ? names : null } : null;
        Index = wanted is { } level ? axis.Choose(level, file.Path) : 0;
    }

    public StoredDimension Dimension { get; }

    /// <summary>Null where one level was chosen for good.</summary>
    public LevelAxis? Whole { get; }

    public int Index { get; set; }

    private static LevelAxis Read(NetCdfFile file, StoredDimension dimension)
    {
        var coordinate = CfRoles.Coordinate(file, dimension);
        var isSpectral = CfRoles.IsSpectral(dimension.Name) || coordinate?.Attributes.Text("units") is "nm" or "nanometers" or "um";
        if (coordinate is not { Type: not null } || coordinate.ReadCoordinates() is var values && !values.All(double.IsFinite))
        {
            return new(new Axis(dimension.Name, dimension.Length, Values: null, Attributes.Empty))
            {
                Names = coordinate is { Type: null } ? coordinate.ReadTexts() : null,
                IsSpectral = isSpectral,
            };
        }

        var axis = new Axis(dimension.Name, dimension.Length, values, CfPackingReader.Remaining(coordinate.Attributes))
        {
            Name = coordinate.Name,
            IsSingle = coordinate.Type == NumberType.Float32,
        };
        return new(axis) { Bounds = CfBounds.Read(file, coordinate, "bounds", dimension.Length), IsSpectral = isSpectral };
    }
}
