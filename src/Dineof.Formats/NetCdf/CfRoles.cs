using Dineof.Formats.Reading;

namespace Dineof.Formats.NetCdf;

/// <summary>Tells what coordinates and dimensions stand for: from CF attributes where there are any, else from the usual names.</summary>
internal static class CfRoles
{
    /// <summary>Units of wavelength and pressure, which neither time nor a map has.</summary>
    private static readonly string[] LevelUnits =
        ["nm", "nanometer", "nanometers", "um", "micron", "microns", "pa", "hpa", "mbar", "millibar", "millibars", "dbar", "decibar"];

    private static readonly string[] LengthUnits = ["m", "meter", "meters", "metre", "metres", "cm", "centimeters", "km"];

    private static readonly string[] TimeWords =
        ["time", "second", "minute", "hour", "day", "week", "month", "year", "step", "record", "scene"];

    public static AxisRole Of(NetCdfFile file, StoredDimension dimension) =>
        Coordinate(file, dimension) is { } coordinate && Of(coordinate) is not AxisRole.Unknown and var role
            ? role
            : OfName(dimension.Name);

    public static AxisRole Of(StoredVariable coordinate)
    {
        var attributes = coordinate.Attributes;
        var declared =
            (attributes.Text("axis") ?? attributes.Text("_CoordinateAxisType") ?? attributes.Text("cartesian_axis"))?.ToUpperInvariant();
        var standardName = attributes.Text("standard_name");
        return (declared, standardName) switch
        {
            _ when IsLatitude(coordinate) => AxisRole.Y,
            _ when IsLongitude(coordinate) => AxisRole.X,
            ("Y" or "GEOY", _) or (_, "projection_y_coordinate" or "grid_latitude") => AxisRole.Y,
            ("X" or "GEOX", _) or (_, "projection_x_coordinate" or "grid_longitude") => AxisRole.X,
            ("T" or "TIME", _) or (_, "time") => AxisRole.Time,
            _ when Units(coordinate).Contains("since", StringComparison.Ordinal) => AxisRole.Time,
            ("Z" or "HEIGHT" or "PRESSURE", _) => AxisRole.Level,
            _ => attributes["positive"] is null ? OfName(coordinate.Name) : AxisRole.Level,
        };
    }

    public static bool IsBand(string dimension) => dimension.ToLowerInvariant() is "band" or "bands" or "channel" or "channels" or "nbands";

    public static bool IsSpectral(string dimension) => IsBand(dimension)
        || dimension.ToLowerInvariant() is "wavelength" or "wavelengths" or "wavelength_3d" or "wvl" or "number_of_bands";

    public static bool IsLatitude(StoredVariable variable) => IsDegrees(variable, "latitude", "lat", "north");

    public static bool IsLongitude(StoredVariable variable) =>
        IsDegrees(variable, "longitude", "lon", "east") || IsDegrees(variable, "longitude", "long", "east");

    /// <summary>The variable that labels a dimension: the one named like it, else the only evident coordinate along it.</summary>
    public static StoredVariable? Coordinate(NetCdfFile file, StoredDimension dimension)
    {
        // Text has a second dimension, for its characters.
        var along = file.Variables
            .Where(variable => variable.Dimensions is [var first, ..] && first == dimension)
            .Where(variable => variable.Dimensions.Count == 1 || variable.Type is null).ToList();
        var named = along.Find(variable => variable.Name == dimension.Name);
        if (named is not null && Of(named) != AxisRole.Unknown)
        {
            return named;
        }

        var expected = OfName(dimension.Name);
        var evident = along.FindAll(
            variable => Of(variable) is not AxisRole.Unknown and var role && (expected == AxisRole.Unknown || role == expected));
        if (evident.Count == 0 && IsCrossed(file, dimension)
            && along.FindAll(variable => Of(variable) is AxisRole.X or AxisRole.Y) is [var own])
        {
            return own;
        }

        var sameRole = evident.Select(Of).Distinct().Count() == 1;
        return sameRole ? evident.Find(variable => OfName(variable.Name) != AxisRole.Unknown) ?? evident[0] : named;
    }

    /// <summary>Finds the dimensions of a variable's scenes. Those that say nothing are taken in CF's order: time, level, y, x.</summary>
    public static SceneDimensions Assign(NetCdfFile file, StoredVariable variable, ReadOptions options)
    {
        var dimensions = variable.Dimensions;

        // A stack of bands is a series of scenes, unless something else can be.
        var bandsAreLevels = options.BandsAreLevels || dimensions.Count(dimension => dimension.Length > 1) > 3;
        bool IsLevel(StoredDimension dimension) =>
            (bandsAreLevels && IsBand(dimension.Name)) || LevelUnits.Contains(UnitsOf(file, dimension));
        var roles = dimensions
            .Select(dimension => Of(file, dimension) is var role && role == AxisRole.Unknown && IsLevel(dimension) ? AxisRole.Level : role)
            .ToArray();
        var open = Enumerable.Range(0, roles.Length).Where(d => roles[d] == AxisRole.Unknown).ToList();
        var wanted = new[] { AxisRole.X, AxisRole.Y, AxisRole.Time }.Except(roles).ToList();
        while (open.Count > wanted.Count && open.FindIndex(d => dimensions[d].Length == 1) is >= 0 and var single)
        {
            open.RemoveAt(single);
        }

        if (open.Count > wanted.Count && wanted.Remove(AxisRole.Time))
        {
            roles[open.MinBy(d => LengthUnits.Contains(UnitsOf(file, dimensions[d])))] = AxisRole.Time;
            open.RemoveAll(d => roles[d] == AxisRole.Time);
        }

        // In (lon, lat, n) the last dimension is time, not a second x; the roles that are taken have been left out above.
        foreach (var (d, role) in Enumerable.Reverse(open).Zip(wanted))
        {
            roles[d] = role;
        }

        int Longest(AxisRole role) => Enumerable.Range(0, roles.Length).Where(d => roles[d] == role)
            .OrderByDescending(d => dimensions[d].Length).DefaultIfEmpty(-1).First();

        var (time, y, x) = (Longest(AxisRole.Time), Longest(AxisRole.Y), Longest(AxisRole.X));
        var shape = $"'{variable.FullName}' ({string.Join(", ", dimensions.Select(dimension => dimension.Name))})";
        if (y < 0 || x < 0)
        {
            throw Refusal.Of(file.Path, $"{shape} is not a map or a series of maps. Choose a variable with two dimensions in space.");
        }

        // What was taken for the time only by its place may be the levels of one scene.
        var isGuessed = time >= 0 && dimensions[time].Length > 1 && !HintsAtTime(file, dimensions[time]);
        if (isGuessed && dimensions.Count(dimension => dimension.Length > 1) <= 3 && AreLevels(file, variable, dimensions[time], options))
        {
            (time, isGuessed) = (-1, false);
        }

        var scenes = new SceneDimensions(time < 0 ? null : dimensions[time], dimensions[y], dimensions[x]) { IsTimeGuessed = isGuessed };
        return dimensions.Where((dimension, d) => d != time && d != y && d != x && dimension.Length != 1).ToList() switch
        {
            [] => scenes,
            [var extra] => scenes with { Level = new(file, variable, extra, options.Level) },
            [var extra, ..] => throw Refusal.Of(
                file.Path, $"{shape} has several dimensions besides time and space. Cut one down, as with ncks -d {extra.Name},0."),
        };
    }

    private static bool HintsAtTime(NetCdfFile file, StoredDimension dimension) => Of(file, dimension) == AxisRole.Time
        || TimeWords.Any(word => $"{dimension.Name} {UnitsOf(file, dimension)}".Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>True for steps in metres, and for undated steps in a file that has one date.</summary>
    private static bool AreLevels(NetCdfFile file, StoredVariable variable, StoredDimension dimension, ReadOptions options) =>
        LengthUnits.Contains(UnitsOf(file, dimension)) || options.StacksAreLevels
        || (!options.AsDeclared && CfTimeReader.IsOfOneTime(file, variable, dimension));

    private static string UnitsOf(NetCdfFile file, StoredDimension dimension) =>
        Coordinate(file, dimension) is { } coordinate ? Units(coordinate) : "";

    /// <summary>
    /// True for lat(x) beside lon(y), as MATLAB users write them. The coordinates are then believed, not the dimensions' names.
    /// </summary>
    private static bool IsCrossed(NetCdfFile file, StoredDimension dimension)
    {
        StoredDimension? Along(Func<StoredVariable, bool> isWanted, AxisRole named) => file.Variables
            .FirstOrDefault(variable => variable.Dimensions is [var only] && OfName(only.Name) == named && isWanted(variable))
            ?.Dimensions[0];

        return Along(IsLatitude, AxisRole.X) is { } x && Along(IsLongitude, AxisRole.Y) is { } y && (dimension == x || dimension == y);
    }

    private static AxisRole OfName(string name) => name.ToLowerInvariant() switch
    {
        "time" or "t" or "times" or "date" or "dates" or "day" or "days" or "month" or "valid_time" or "time_counter" or "ocean_time" =>
            AxisRole.Time,
        "depth" or "deptht" or "lev" or "level" or "zlev" or "altitude" or "height" or "pressure" or "plev" or "s_rho" => AxisRole.Level,
        _ when IsSpectral(name) && !IsBand(name) => AxisRole.Level,
        "lat" or "latitude" or "lats" or "nlat" or "y" or "ny" or "nj" or "rlat" or "row" or "rows" or "northing" or "eta_rho"
            or "number_of_lines" => AxisRole.Y,
        "lon" or "long" or "longitude" or "lons" or "nlon" or "x" or "nx" or "ni" or "rlon" or "col" or "cols" or "column" or "columns"
            or "easting" or "xi_rho" or "pixels_per_line" => AxisRole.X,
        _ => AxisRole.Unknown,
    };

    private static bool IsDegrees(StoredVariable variable, string standardName, string shortName, string direction)
    {
        var units = Units(variable);
        var name = variable.Name.ToLowerInvariant();
        var given = variable.Attributes.Text("standard_name");
        var plain = units.Replace("degrees", "deg", StringComparison.Ordinal).Replace("degree", "deg", StringComparison.Ordinal);
        if (plain == $"deg{direction}" || plain == $"deg{direction[0]}" || given == standardName)
        {
            return true;
        }

        // Failing CF's own marks, a name counts with any spelling of degrees. Latitudes on a rotated pole are not the true ones.
        var isNamed = name == standardName || name == shortName || name == $"{shortName}s" || name == $"nav_{shortName}";
        var isLabelled = standardName.Equals(variable.Attributes.Text("long_name")?.Trim(), StringComparison.OrdinalIgnoreCase)
            && name is not ("rlat" or "rlon");
        var inDegrees = plain is "deg" or "decimaldeg" or "degdecimal" or "decdeg" or "dd" or "arcdeg" or "angulardeg"
            || plain == direction || plain == direction[..1] || plain == $"decimaldeg{direction}" || plain == $"decimaldeg{direction[0]}";
        return ((isNamed && (inDegrees || plain == "")) || (isLabelled && inDegrees))
            && given?.StartsWith("grid_", StringComparison.Ordinal) != true;
    }

    private static string Units(StoredVariable variable) =>
        string.Concat((variable.Attributes.Text("units") ?? "").ToLowerInvariant().Where(char.IsAsciiLetter));
}
