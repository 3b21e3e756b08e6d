using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>Finds the coordinates that have one value for a whole variable: of its dimensions of length one, and those it lists.</summary>
internal static class CfScalarCoordinates
{
    public static List<ScalarCoordinate> Read(NetCdfFile file, StoredVariable variable, SceneDimensions scene)
    {
        StoredDimension?[] ofScenes = [scene.Time, scene.Y, scene.X];
        var ofDimensions = variable.Dimensions.Except(ofScenes).OfType<StoredDimension>()
            .Select(single => CfRoles.Coordinate(file, single));
        var listed = (variable.Attributes.Text("coordinates")?.Split(' ') ?? []).Select(name => file.FindNear(variable, name));
        return
        [
            .. ofDimensions.Union(listed).OfType<StoredVariable>()
                .Where(other => other.Type is not null && (other.Shape.All(length => length == 1) || IsLevel(other)))
                .Where(other => !other.Dimensions.Intersect(ofScenes).Any() && !IsTimeOrProjection(other, variable))
                .Select(other => Describe(file, other, IsLevel(other) ? scene.Level?.Index ?? 0 : 0))
                .Where(coordinate => double.IsFinite(coordinate.Value)),
        ];

        bool IsLevel(StoredVariable other) =>
            other.Dimensions is [var only] && scene.Level is { Whole: null } && only == scene.Level.Dimension;
    }

    /// <summary>A scalar time is the scene's own, and rioxarray lists the grid mapping among the coordinates.</summary>
    private static bool IsTimeOrProjection(StoredVariable coordinate, StoredVariable variable) =>
        CfRoles.Of(coordinate) == AxisRole.Time
        || coordinate.Name == variable.Attributes.Text("grid_mapping")
        || (coordinate.Attributes["grid_mapping_name"] ?? coordinate.Attributes["crs_wkt"]) is not null;

    private static ScalarCoordinate Describe(NetCdfFile file, StoredVariable coordinate, int index) =>
        new(coordinate.Name, coordinate.ReadCoordinates()[index], CfPackingReader.Remaining(coordinate.Attributes))
        {
            IsVertical = CfRoles.Of(coordinate) == AxisRole.Level,
            IsSingle = coordinate.Type == NumberType.Float32,
            Bounds = CfBounds.Read(file, coordinate, "bounds", cells: coordinate.Shape.FirstOrDefault(1))?[(2 * index)..((2 * index) + 2)],
        };
}
