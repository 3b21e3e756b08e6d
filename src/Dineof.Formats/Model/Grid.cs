namespace Dineof.Formats.Model;

/// <summary>Where a series' pixels lie, in the order in which they were read and will be written.</summary>
/// <param name="Y">The rows.</param>
/// <param name="X">The columns.</param>
internal sealed record Grid(Axis Y, Axis X)
{
    public int Rows => Y.Length;

    public int Columns => X.Length;

    /// <summary>True where <see cref="Y"/> and <see cref="X"/> hold latitudes and longitudes in degrees.</summary>
    public bool IsGeographic { get; init; }

    /// <summary>Each pixel's latitude, where the file gives two-dimensional coordinates.</summary>
    public CoordinateMap? Latitudes { get; init; }

    /// <summary>Each pixel's longitude, where the file gives two-dimensional coordinates.</summary>
    public CoordinateMap? Longitudes { get; init; }

    /// <summary>The CF grid mapping of a NetCDF input.</summary>
    public GridMapping? Mapping { get; init; }

    /// <summary>The georeferencing of a GeoTIFF input.</summary>
    public GeoTiffReference? GeoTiff { get; init; }
}

/// <summary>A dimension, and its coordinate variable if it has one.</summary>
/// <param name="Dimension">The dimension's name.</param>
/// <param name="Length">The number of cells.</param>
/// <param name="Values">The cells' centres, unpacked; null where the file gives none.</param>
/// <param name="Attributes">The coordinate variable's attributes.</param>
internal sealed record Axis(string Dimension, int Length, double[]? Values, Attributes Attributes)
{
    /// <summary>The coordinate variable's name, which some files do not take from the dimension.</summary>
    public string Name { get; init; } = Dimension;

    /// <summary>True where the file stores the coordinate in single precision.</summary>
    public bool IsSingle { get; init; }
}

/// <summary>A two-dimensional coordinate, row by row.</summary>
internal sealed record CoordinateMap(string Name, double[] Values, Attributes Attributes);

/// <summary>A CF grid-mapping variable, which holds nothing but attributes.</summary>
internal sealed record GridMapping(string Name, Attributes Attributes);

/// <summary>A GeoTIFF's placement and its GeoKeys, kept as they were stored.</summary>
/// <param name="Affine">
/// Raster to model space as the tags give it, before any pixel-is-point shift:
/// x = a[0] + column a[1] + row a[2], y = a[3] + column a[4] + row a[5].
/// </param>
/// <param name="Keys">Tag 34735.</param>
/// <param name="Doubles">Tag 34736.</param>
/// <param name="Text">Tag 34737.</param>
internal sealed record GeoTiffReference(double[] Affine, ushort[] Keys, double[] Doubles, string Text);
