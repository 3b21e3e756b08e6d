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
}
