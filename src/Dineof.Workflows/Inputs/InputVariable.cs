using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Reading;
using Dineof.Scenes;
using Dineof.Tiling;

namespace Dineof.Workflows.Inputs;

/// <summary>A <see cref="FillVariable"/> that is still on disk. The source stays its caller's to dispose.</summary>
internal sealed record InputVariable(ISceneSource Source)
{
    public string Name { get; init; } = Source.Description.Variable;

    public Transform Transform { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>The <c>FILE#VARIABLE</c> of the pixels to cross-validate on.</summary>
    public string? Withheld { get; init; }

    public SeriesDescription Description => Source.Description;

    public static PixelWindow Window(Tile tile) => new(tile.Rows.Start, tile.Columns.Start, tile.Rows.Length, tile.Columns.Length);

    /// <summary>Reads the whole series.</summary>
    public FillVariable Load(IProgress<double> progress, CancellationToken cancellation) => Of(
        SeriesLoader.Load(Source, window: null, scenes: null, progress, cancellation),
        Withheld is null ? null : SeriesLoader.LoadPixelSet(Withheld, Description));

    /// <summary>Reads one tile. Its sea is that of the whole series, as a pixel may be observed in some time windows only.</summary>
    public FillVariable Load(Tile tile, SeaMap map, CancellationToken cancellation)
    {
        var read = SeriesLoader.Load(Source, Window(tile), tile.Scenes.Start..tile.Scenes.End, progress: null, cancellation);
        return Of(new(read.Rows, read.Columns, read.Scenes, read.Days, tile.Crop(map.Sea, map.Columns)), LoadWithheld(tile));
    }

    private FillVariable Of(SceneSeries series, PixelSet? withheld) =>
        new(series) { Name = Name, Transform = Transform, Minimum = Minimum, Maximum = Maximum, Withheld = withheld };

    private PixelSet? LoadWithheld(Tile tile)
    {
        if (Withheld is null)
        {
            return null;
        }

        var always = SeriesLoader.LoadPixelSet(Withheld, Description, Window(tile));
        return new(Enumerable.Range(tile.Scenes.Start, tile.Scenes.Length).Select(scene => always[scene]));
    }
}
