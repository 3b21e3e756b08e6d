namespace Dineof.Formats.Model;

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

    /// <summary>The coordinates that hold for every value, such as a depth.</summary>
    public IReadOnlyList<ScalarCoordinate> ScalarCoordinates { get; init; } = [];

    /// <summary>The variable's further axis, of which this series is one level. Null where it has none, or one level was chosen.</summary>
    public LevelAxis? Levels { get; init; }

    /// <summary>Its place along that axis, from 0.</summary>
    public int Level { get; init; }

    public int LevelCount => Levels?.Count ?? 1;

    /// <summary>True where the land mask has a map for each level.</summary>
    public bool MaskHasLevels { get; init; }

    /// <summary>False at a depth that has only a map of the coast. There, what is never observed lies under the sea floor.</summary>
    public bool MaskShowsTheFloor => MaskHasLevels || Levels is null or { IsSpectral: true } || Level == Levels.Surface;

    public required TimeAxis Time { get; init; }

    /// <summary>The scenes, oldest first.</summary>
    public required IReadOnlyList<SceneInfo> Scenes { get; init; }

    /// <summary>How the values are decoded and screened, one plain sentence for each step.</summary>
    public IReadOnlyList<Remark> Decoding { get; init; } = [];

    /// <summary>The files of quality layers that lie beside the scenes.</summary>
    public IReadOnlyList<string> QualityFiles { get; init; } = [];

    /// <summary>Where the scenes are composites, all the files that go into them.</summary>
    public IReadOnlyList<string> SourceFiles { get; init; } = [];

    /// <summary>What is known of each pixel besides its value.</summary>
    public PixelLayers Layers { get; init; }

    public IReadOnlyList<Remark> Warnings { get; init; } = [];

    /// <summary>Some thousands of its observations, from all over the series. Empty where none were found.</summary>
    public IReadOnlyList<float> SampleValues { get; init; } = [];

    /// <summary>Where the input holds several satellites of which only one was opened: all their names, with that one first.</summary>
    public IReadOnlyList<string> Satellites { get; init; } = [];

    /// <summary>The bytes that a fill needs for each value's error and shift.</summary>
    public int WeighingBytes =>
        (Layers.HasFlag(PixelLayers.Errors) ? sizeof(float) : 0) + (Layers.HasFlag(PixelLayers.Shifts) ? sizeof(float) : 0);

    public string? Units => Attributes.Text("units");

    /// <summary>A name for messages, with the level if it is one.</summary>
    public string AtLevel(string name) => Levels is null ? name : $"{name} ({Levels.Label(Level)})";

    /// <summary>The same series at the level of another, which has been read for it.</summary>
    public SeriesDescription AtLevelOf(SeriesDescription other) => this with { Level = other.Level, SampleValues = other.SampleValues };
}
