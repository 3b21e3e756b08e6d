using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>Reads where a variable's pixels lie.</summary>
internal static class CfGridReader
{
    /// <summary>A file that calls itself a swath is one, unless it has since been put on axes.</summary>
    public static void RefuseSwath(NetCdfFile file)
    {
        string? Said(string name) => file.Attributes.Text(name)?.Trim().ToUpperInvariant();
        var saysSwath = Said("cdm_data_type") is "SWATH" || Sentinel3Folder.Holds(file.Path)
            || Said("processing_level") is "L2" or "L2P" or "L1B" or "2" or "LEVEL 2" or "LEVEL-2";
        bool HasAxis(AxisRole role) =>
            file.Dimensions.Any(dimension => CfRoles.Coordinate(file, dimension) is { } axis && CfRoles.Of(axis) == role);
        if (saysSwath && !(HasAxis(AxisRole.Y) && HasAxis(AxisRole.X)))
        {
            throw Refusal.Of(
                file.Path, $"it is a swath (level 2), which is not on a fixed grid. Put it on one with {OptionNames.Grid}.");
        }
    }

    public static Grid Read(
        NetCdfFile file, StoredVariable variable, SceneDimensions dimensions, ICollection<Remark> warnings, bool readsMaps = true)
    {
        var (y, latitude) = ReadAxis(file, dimensions.Y, warnings);
        var (x, longitude) = ReadAxis(file, dimensions.X, warnings);
        var isGeographic = latitude is not null && CfRoles.IsLatitude(latitude) && y.Values?.All(value => Math.Abs(value) <= 90.5) == true
            && longitude is not null && CfRoles.IsLongitude(longitude);
        var latitudes = isGeographic || !readsMaps ? null : ReadMap(file, variable, dimensions, CfRoles.IsLatitude);
        var longitudes = latitudes is null ? null : ReadMap(file, variable, dimensions, CfRoles.IsLongitude);
        var grid = new Grid(y, x)
        {
            IsGeographic = isGeographic,
            Latitudes = longitudes is null ? null : latitudes,
            Longitudes = longitudes,
            Mapping = CfGridMapping.Read(file, variable, y, x),
        };
        return grid is { Y.Values: null, X.Values: null, Latitudes: null } ? EosGrid.Place(file, grid) : grid;
    }

    /// <summary>Joining files whose coordinates differ by rounding puts each row in twice, and leaves it empty half of the time.</summary>
    public static IEnumerable<Remark> Doubts(Grid grid)
    {
        foreach (var axis in new[] { grid.Y, grid.X })
        {
            double[] steps = axis.Values is { } values ? [.. values.Zip(values.Skip(1), (one, next) => Math.Abs(next - one)).Order()] : [];
            if (steps.Length > 3 && steps.Count(step => step < 0.01 * steps[^(1 + (steps.Length / 4))]) > 0.1 * steps.Length)
            {
                yield return $"its coordinate '{axis.Name}' comes in pairs only {steps[0]:G2} apart, as when files that round it "
                    + $"differently are joined. Join them on one of their grids, as with xarray's join='override', "
                    + $"or give {OptionNames.AsDeclared}.";
            }
        }
    }

    private static (Axis Axis, StoredVariable? Coordinate) ReadAxis(
        NetCdfFile file, StoredDimension dimension, ICollection<Remark> warnings)
    {
        if (CfRoles.Coordinate(file, dimension) is { Type: not null } coordinate)
        {
            var values = coordinate.ReadCoordinates();
            if (values.All(double.IsFinite))
            {
                var attributes = CfPackingReader.Remaining(coordinate.Attributes);
                var isSingle = coordinate.Type == NumberType.Float32;
                var axis = new Axis(dimension.Name, dimension.Length, values, attributes) { Name = coordinate.Name, IsSingle = isSingle };
                return (axis, coordinate);
            }

            warnings.Add($"The coordinate '{coordinate.Name}' has missing values, and is left out.");
        }
        else if (file.Variables.FirstOrDefault(variable => variable.Dimensions is [var only] && only == dimension
            && (CfRoles.IsLatitude(variable) || CfRoles.IsLongitude(variable))) is { } crossed)
        {
            warnings.Add(
                $"The coordinate '{crossed.Name}' is left out, as it does not suit its dimension, '{dimension.Name}'. "
                + $"If it is that axis, rename the dimension, as with ncrename -d {dimension.Name},{crossed.Name}.");
        }

        return (new(dimension.Name, dimension.Length, null, Attributes.Empty), null);
    }

    private static CoordinateMap? ReadMap(
        NetCdfFile file, StoredVariable variable, SceneDimensions dimensions, Func<StoredVariable, bool> isWanted)
    {
        var listed = variable.Attributes.Text("coordinates")?.Split(' ') ?? [];
        var map = file.Variables.Where(other => SceneVariable.On(other, dimensions) is { VariesInTime: false } && isWanted(other))
            .OrderByDescending(other => listed.Contains(other.Name)).FirstOrDefault();
        if (map is null)
        {
            return null;
        }

        var stored = map.ReadCoordinates();
        var order = map.Dimensions.ToList();
        var (rows, columns) = (dimensions.Y.Length, dimensions.X.Length);
        var values = order.IndexOf(dimensions.Y) <= order.IndexOf(dimensions.X)
            ? stored
            : [.. Enumerable.Range(0, stored.Length).Select(pixel => stored[(pixel % columns * rows) + (pixel / columns)])];
        return new(map.Name, values, CfPackingReader.Remaining(map.Attributes).Without("coordinates"));
    }
}
