using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>How each method did under virtual clouds.</summary>
/// <param name="Scenes">The scenes that got them.</param>
/// <param name="Repeats">The seed and the hidden pixels of each repeat.</param>
/// <param name="Methods">The scores, in the order of <see cref="ValidationMethod"/>.</param>
/// <param name="Example">One scene, to look at.</param>
/// <param name="Warnings">What the user should know, in plain words.</param>
internal sealed record ValidationResult(
    IReadOnlyList<CloudedScene> Scenes,
    IReadOnlyList<(int Seed, PixelSet Hidden)> Repeats,
    IReadOnlyList<MethodScores> Methods,
    ExampleScene Example,
    IReadOnlyList<string> Warnings)
{
    public ValidationGaps Gaps { get; init; }

    public bool IsOfStations { get; init; }

    /// <inheritdoc cref="ValidationOptions.LeakSign"/>
    public int LeakSign { get; init; }

    /// <summary>The number of pixels that leaked, over all repeats.</summary>
    public long Leaked => Methods[0].Leaks?.Leaked ?? 0;

    /// <summary>The method with the least RMS error.</summary>
    public MethodScores Best => Methods.OrderBy(method => double.IsNaN(method.Overall.Rms)).ThenBy(method => method.Overall.Rms).First();

    public double CoverBefore => Scenes.Average(scene => scene.CoverBefore);

    public double CoverAfter => Scenes.Average(scene => scene.CoverAfter);
}
