using Dineof.Formats.Model;

namespace Dineof.Formats.NetCdf;

/// <summary>The latitude and longitude of each pixel, left in the file until a band of them is wanted.</summary>
internal sealed record SwathNavigation(SceneVariable Latitudes, SceneVariable Longitudes)
{
    /// <summary>Null where the file has no such maps.</summary>
    public static SwathNavigation? Find(NetCdfFile file, StoredVariable main, SceneDimensions dimensions)
    {
        var listed = main.Attributes.Text("coordinates")?.Split(' ') ?? [];
        SceneVariable? Map(Func<StoredVariable, bool> isWanted) => file.Variables
            .Select(variable => SceneVariable.On(variable, OfControlPoints(variable, dimensions))).OfType<SceneVariable>()
            .Where(map => isWanted(map.Variable)).OrderByDescending(map => listed.Contains(map.Variable.Name))
            .Select(map => map.DecodedBy(map.Variable.Unpacking.WithoutRange())).FirstOrDefault();
        return Map(CfRoles.IsLatitude) is { } latitudes && Map(CfRoles.IsLongitude) is { } longitudes ? new(latitudes, longitudes) : null;
    }

    public void Read(PixelLayers layer, int scene, PixelWindow window, Span<float> into) =>
        (layer == PixelLayers.Latitude ? Latitudes : Longitudes).Read(scene, window, into);

    /// <summary>NASA gives the navigation a dimension of its own, which is as long as the scan line.</summary>
    private static SceneDimensions OfControlPoints(StoredVariable variable, SceneDimensions dimensions) =>
        variable.Dimensions is [var lines, var points] && lines == dimensions.Y && points.Length == dimensions.X.Length
            ? dimensions with { X = points }
            : dimensions;
}
