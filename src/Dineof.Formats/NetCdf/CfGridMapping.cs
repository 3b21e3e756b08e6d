using Dineof.Formats.Model;
using Dineof.Formats.Projections;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Finds a variable's grid mapping, by any of CF's forms of the attribute.</summary>
internal static class CfGridMapping
{
    public static GridMapping? Read(NetCdfFile file, StoredVariable variable, Axis y, Axis x)
    {
        // rioxarray may leave only the mention among the coordinates.
        var listed = (variable.Attributes.Text("coordinates")?.Split(' ') ?? []).Select(name => file.FindNear(variable, name));
        var mapping = Name(variable.Attributes.Text("grid_mapping") ?? "", y, x) is { } name
            ? file.FindNear(variable, name) ?? file.FindNear(variable, name[(name.LastIndexOf('/') + 1)..])
            : listed.FirstOrDefault(other => (other?.Attributes["grid_mapping_name"] ?? other?.Attributes["crs_wkt"]) is not null);
        var found = mapping is null ? ZarrCrs.Mapping(variable.Attributes) : new(mapping.Name, mapping.Attributes.Without("_FillValue"));
        var isInMetres = x.Attributes.Text("units") is null or ['m', ..];
        return found is null || !isInMetres ? found : found with { Attributes = WithParameters(found.Attributes) };
    }

    /// <summary>A projection that is given only by its EPSG code gets its CF parameters, which are in metres, if they are known.</summary>
    private static Attributes WithParameters(Attributes mapping) =>
        mapping["grid_mapping_name"] is null && CrsKeys.EpsgCode(mapping) is { } code && EpsgSystems.Projected(code) is { } known
            ? known.With(mapping)
            : mapping;

    /// <summary>The long form, <c>wgs84: lat lon osgb: x y</c>, has one for each pair of coordinates. That of the axes counts.</summary>
    private static string? Name(string text, Axis y, Axis x)
    {
        var words = text.Replace(":", " : ", StringComparison.Ordinal).Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string? current = null;
        for (var i = 0; i < words.Length; i++)
        {
            if (words.ElementAtOrDefault(i + 1) == ":")
            {
                current = words[i];
            }
            else if (current is not null && (words[i] == y.Name || words[i] == x.Name))
            {
                return current;
            }
        }

        return words.FirstOrDefault();
    }
}
