namespace Dineof.Formats.Model;

internal enum SourceFormat
{
    NetCdf3,
    NetCdf4,
    GeoTiff,
    Gher,

    /// <summary>Station series in CSV, which are not opened through the scene readers.</summary>
    Table,
}

/// <summary>Everything about an input but its values. Readers give it, and writers carry it over to the outputs.</summary>
internal sealed record SeriesDescription
{
    public required SourceFormat Format { get; init; }

    /// <summary>The variable's name, without its group.</summary>
    public required string Variable { get; init; }

    /// <summary>The variable's attributes as they apply to decoded values: packing, fill values and valid ranges are gone.</summary>
    public required Attributes Attributes { get; init; }

    public required Attributes GlobalAttributes { get; init; }

    public required Grid Grid { get; init; }

    /// <summary>Set where <see cref="Grid"/> is only part of the files' grid, so that masks of the whole can be cut alike.</summary>
    public GridSubset? Subset { get; init; }

    public required TimeAxis Time { get; init; }

    /// <summary>The scenes, oldest first.</summary>
    public required IReadOnlyList<SceneInfo> Scenes { get; init; }

    /// <summary>How the values are decoded and screened, one plain sentence for each step.</summary>
    public IReadOnlyList<string> Decoding { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string? Units => Attributes.Text("units");
}

/// <summary>The time coordinate, whose values are the scenes' <see cref="SceneInfo.AxisValue"/>.</summary>
/// <param name="Name">The name of the dimension and its variable.</param>
/// <param name="Attributes">With <c>units</c>, and <c>calendar</c> if there is one, where the scenes are dated.</param>
internal sealed record TimeAxis(string Name, Attributes Attributes);

/// <summary>One scene's place in time and on disk.</summary>
/// <param name="Path">The file that holds it.</param>
/// <param name="Time">Its time in UTC; null in an undated series.</param>
/// <param name="Day">Days since 1970 in its calendar, or its place in an undated series; strictly rising along the series.</param>
/// <param name="AxisValue">Its time in the units of the series' <see cref="TimeAxis"/>.</param>
internal sealed record SceneInfo(string Path, DateTime? Time, double Day, double AxisValue)
{
    /// <summary>Its place in the file, from 0: a band, or an index along the time dimension.</summary>
    public int Index { get; init; }

    /// <summary>How many scenes the file holds, whether or not they are in the series.</summary>
    public int ScenesInFile { get; init; } = 1;
}

/// <summary>The part of the files' grid that a bounding box kept.</summary>
/// <param name="Whole">The files' grid.</param>
/// <param name="Kept">Where each kept row and column lies in it.</param>
internal sealed record GridSubset(Grid Whole, PixelMap Kept);
