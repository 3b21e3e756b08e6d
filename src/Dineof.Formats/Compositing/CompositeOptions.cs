using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Compositing;

/// <summary>How a source's passes become steps.</summary>
internal sealed record CompositeOptions
{
    public Passes Passes { get; init; }

    /// <summary>What is kept besides the values, if the source has it.</summary>
    public PixelLayers Layers { get; init; }

    /// <summary>Says what is fitted of a level, in whose units its passes are weighed.</summary>
    public Func<SeriesDescription, Transform> TransformOf { get; init; } = _ => Transform.None;

    /// <summary>The most steps that are made at once; 0 uses every core.</summary>
    public int Threads { get; init; }

    /// <summary>If set, a pass that cannot be read is left out, and its refusal is passed here.</summary>
    public Action<InvalidInputException>? OnSkipped { get; init; }
}
