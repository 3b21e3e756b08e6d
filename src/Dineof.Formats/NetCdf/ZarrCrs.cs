using System.Text.Json;
using Dineof.Formats.Model;
using Dineof.Formats.Projections;
using Dineof.Formats.Writing;
using Dineof.Formats.Zarr;

namespace Dineof.Formats.NetCdf;

/// <summary>
/// GDAL gives a Zarr array's coordinate system in the attribute <c>_CRS</c>, and says nothing of its axes. This says both as CF does.
/// </summary>
internal static class ZarrCrs
{
    /// <summary>Null where there is no such attribute.</summary>
    public static GridMapping? Mapping(Attributes variable) => Of(variable) is { } crs
        ? new("crs", ProjJson.ToMapping(ProjJson.Part(crs, "projjson"))
            .With("crs_wkt", ProjJson.Text(crs, "wkt"))
            .With("epsg_code", ProjJson.Text(crs, "url")?.Split('/') is [.., "EPSG", _, var code] ? $"EPSG:{code}" : null))
        : null;

    /// <summary>The array with a name and units, if it is the x or the y axis of one that has the attribute.</summary>
    public static ZarrArray Described(ZarrArray axis, IReadOnlyList<ZarrArray> placed)
    {
        var owner = axis.DimensionNames is [{ } name] && Path.GetFileName(axis.FullName) == name
            ? placed.FirstOrDefault(array => array.DimensionNames.TakeLast(2).Contains(name))
            : null;
        if (owner is null || Of(owner.Attributes) is not { } crs)
        {
            return axis;
        }

        var system = ProjJson.Part(crs, "projjson");
        var isX = owner.DimensionNames[^1] == axis.DimensionNames[0];
        var (standardName, units) = ProjJson.IsGeographic(system)
            ? isX ? ("longitude", "degrees_east") : ("latitude", "degrees_north")
            : ($"projection_{(isX ? 'x' : 'y')}_coordinate", ProjJson.IsInMetres(system) ? "m" : null);
        return axis.Attributes["units"] is null
            ? axis with { Attributes = axis.Attributes.WithDefault("standard_name", standardName).With("units", units) }
            : axis;
    }

    public static bool IsIn(ZarrArray array) => array.Shape.Length > 1 && Of(array.Attributes) is not null;

    private static JsonElement? Of(Attributes attributes)
    {
        try
        {
            return attributes.Text("_CRS") is { } text ? JsonElement.Parse(text) : null;
        }
        catch (JsonException)
        {
            // It is another program's attribute of that name.
            return null;
        }
    }
}
