using Dineof.Reports.Plots;

namespace Dineof.Reports.Maps;

/// <summary>One raster of a sheet.</summary>
/// <param name="Title">What stands over it.</param>
/// <param name="Codes">Its palette codes, row by row from the top.</param>
/// <param name="Palette">Their colours.</param>
internal sealed record MapPanel(string Title, byte[] Codes, Palette Palette)
{
    public MapPanel(string title, byte[] codes, ColourScale scale)
        : this(title, codes, scale.Palette) => Scale = scale;

    public static Swatch Land { get; } = new("land", Palette.Values[Palette.Land]);

    public static Swatch Cloud { get; } = new("cloud or no data", Palette.Values[Palette.Cloud]);

    /// <summary>What its colour bar shows, if it has one.</summary>
    public ColourScale? Scale { get; }

    public IReadOnlyList<Swatch> Key { get; init; } = [];
}
