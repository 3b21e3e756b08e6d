using Dineof.Formats.Model;
using Dineof.Formats.Projections;
using Dineof.Formats.Writing;

namespace Dineof.Formats.NetCdf;

/// <summary>Adds an input's coordinates to a document, under the input's names.</summary>
internal static class DocumentCoordinates
{
    public static DocumentDimension AddTime(this NetCdfDocument document, SeriesDescription series)
    {
        var time = document.AddDimension(series.Time.Name, series.Scenes.Count, series.Time.IsUnlimited);
        var attributes = CfAttributes.Kept(series.Time.Attributes);
        attributes = series.Scenes[0].Time is null
            ? attributes.WithDefault("long_name", "place in the series")
            : attributes.WithDefault("standard_name", "time").WithDefault("axis", "T");
        double[] bounds =
            [.. series.Scenes.SelectMany(scene => scene.Period is { } period ? new[] { period.AxisStart, period.AxisEnd } : [])];
        if (bounds.Length == 2 * time.Length)
        {
            var link = series.Time.IsClimatology ? "climatology" : "bounds";
            attributes = attributes.With(link, document.AddBounds(time.Name, [time], bounds));
        }

        document.Add(time.Name, [time], attributes, [.. series.Scenes.Select(scene => scene.AxisValue)]);
        return time;
    }

    /// <summary>Adds a series' grid, levels and scalar coordinates, or finds them if the document has the same ones already.</summary>
    public static DocumentGrid AddGrid(this NetCdfDocument document, SeriesDescription series)
    {
        var grid = document.AddGrid(series.Grid);
        var (levels, auxiliary) = series.Levels is { } axis ? document.AddLevels(axis) : default;
        string?[] listed = [grid.Links.Text("coordinates"), auxiliary, .. series.ScalarCoordinates.Select(document.AddScalar)];
        var names = listed.OfType<string>().ToList();
        var links = grid.Links.With("coordinates", names.Count == 0 ? null : string.Join(' ', names))
            .With(LevelCursor.NamesAttribute, series.Levels?.Names is { } labels ? string.Join('\n', labels) : null);
        return grid with { Levels = levels, Links = links };
    }

    /// <summary>Adds the edges of a coordinate's cells, and returns their variable's name.</summary>
    public static string AddBounds<T>(this NetCdfDocument document, string coordinate, DocumentDimension[] along, T[] edges)
        where T : unmanaged
    {
        document.BoundsDimension ??= document.AddDimension("nv", 2);
        return document.Add($"{coordinate}_bnds", [.. along, document.BoundsDimension], Attributes.Empty, edges);
    }

    private static (DocumentDimension Dimension, string? Auxiliary) AddLevels(this NetCdfDocument document, LevelAxis levels)
    {
        var axis = levels.Axis;
        var known = document.Levels.FindIndex(
            other => other.Axis.Axis.Dimension == axis.Dimension && LevelAxis.Difference(other.Axis, levels) is null);
        if (known >= 0)
        {
            return (document.Levels[known].Dimension, document.Levels[known].Auxiliary);
        }

        var dimension = document.AddDimension(axis.Dimension, axis.Length);
        var wanted = axis.Name == axis.Dimension ? dimension.Name : axis.Name;
        var attributes = CfAttributes.Kept(axis.Attributes)
            .With("bounds", levels.Bounds is { } edges ? document.AddBounds(wanted, [dimension], edges) : null);
        var name = axis.Values is null ? dimension.Name : document.AddCoordinate(wanted, dimension, attributes, axis);
        document.Levels.Add((levels, dimension, name == dimension.Name ? null : name));
        return (dimension, document.Levels[^1].Auxiliary);
    }

    private static string AddCoordinate(
        this NetCdfDocument document, string name, DocumentDimension along, Attributes attributes, Axis axis) => axis.IsSingle
        ? document.Add(name, [along], attributes, Array.ConvertAll(axis.Values ?? [], value => (float)value))
        : document.Add(name, [along], attributes, axis.Values ?? []);

    private static string AddScalar(this NetCdfDocument document, ScalarCoordinate coordinate)
    {
        var key = (coordinate.Name, coordinate.Quantity);
        if (!document.Scalars.TryGetValue(key, out var name))
        {
            var bounds = coordinate.Bounds is { } edges ? document.AddBounds(coordinate.Name, [], edges) : null;
            var attributes = CfAttributes.Kept(coordinate.Attributes).With("bounds", bounds);
            name = coordinate.IsSingle
                ? document.Add(coordinate.Name, [], attributes, [(float)coordinate.Value])
                : document.Add(coordinate.Name, [], attributes, [coordinate.Value]);
            document.Scalars[key] = name;
        }

        return name;
    }

    private static DocumentGrid AddGrid(this NetCdfDocument document, Grid grid)
    {
        if (document.Grids.Find(known => AreSame(known.Grid, grid)).Added is { } found)
        {
            return found;
        }

        var mapping = grid.Mapping ?? CfMapping.From(grid.GeoTiff);
        var (y, x) = (document.AddDimension(grid.Y.Dimension, grid.Rows), document.AddDimension(grid.X.Dimension, grid.Columns));
        var auxiliary = new List<string>();
        AddAxis(grid.Y, y, "Y", "latitude", "degrees_north");
        AddAxis(grid.X with { Values = OutputLongitudes.Of(grid) }, x, "X", "longitude", "degrees_east");
        foreach (var map in new[] { grid.Latitudes, grid.Longitudes }.OfType<CoordinateMap>())
        {
            var attributes =
                CfAttributes.Kept(map.Attributes).WithDefault("units", map == grid.Latitudes ? "degrees_north" : "degrees_east");
            auxiliary.Add(document.Add(map.Name, [y, x], attributes, map.Values));
        }

        var links = Attributes.Empty
            .With("coordinates", auxiliary.Count == 0 ? null : string.Join(' ', auxiliary))
            .With("grid_mapping", mapping is null ? null : document.Add(mapping.Name, [], Kept(mapping, grid), [0]));
        document.Grids.Add((grid, new(y, x, links)));
        return document.Grids[^1].Added;

        void AddAxis(Axis axis, DocumentDimension dimension, string letter, string geographicName, string geographicUnits)
        {
            if (axis.Values is null)
            {
                return;
            }

            var attributes = CfAttributes.Kept(axis.Attributes);
            if (grid.IsGeographic)
            {
                attributes = attributes.WithDefault("standard_name", geographicName).WithDefault("units", geographicUnits);
            }
            else if (grid.Mapping is null && mapping is not null)
            {
                attributes = attributes.WithDefault("standard_name", $"projection_{letter.ToLowerInvariant()}_coordinate")
                    .WithDefault("units", mapping.Attributes["grid_mapping_name"] is null ? null : "m");
            }

            var wanted = axis.Name == axis.Dimension ? dimension.Name : axis.Name;
            var name = document.AddCoordinate(wanted, dimension, attributes, axis);
            if (name != dimension.Name)
            {
                auxiliary.Add(name);
            }
        }
    }

    /// <summary>
    /// GDAL's own record of a file's corner is dropped where the axes say it, since the output may be a part of the input.
    /// </summary>
    private static Attributes Kept(GridMapping mapping, Grid grid) =>
        CfAttributes.Kept(mapping.Attributes).Without(grid.X.Values is null ? [] : [CfMapping.GeoTransform]);

    public static bool AreSame(Grid one, Grid other) =>
        (one.Rows, one.Columns, one.IsGeographic) == (other.Rows, other.Columns, other.IsGeographic)
        && AreSame(one.Y.Values, other.Y.Values) && AreSame(one.X.Values, other.X.Values)
        && AreSame(one.Latitudes?.Values, other.Latitudes?.Values) && AreSame(one.Longitudes?.Values, other.Longitudes?.Values)
        && Projection(one).SequenceEqual(Projection(other));

    private static bool AreSame(double[]? one, double[]? other) => one.AsSpan().SequenceEqual(other);

    private static IEnumerable<string> Projection(Grid grid)
    {
        var attributes = (grid.Mapping ?? CfMapping.From(grid.GeoTiff))?.Attributes ?? Attributes.Empty;
        return attributes.Select(item => $"{item.Key}={item.Value as string ?? string.Join(' ', attributes.Numbers(item.Key) ?? [])}");
    }
}
