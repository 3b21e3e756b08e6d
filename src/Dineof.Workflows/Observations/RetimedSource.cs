using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>
/// A source on other times. Each new scene is the mean of some of the old ones where they are clear, or empty if it has none.
/// </summary>
/// <param name="inner">The source, which is disposed with this one.</param>
/// <param name="description">Its description on the new times.</param>
/// <param name="parts">For each new scene, the old ones that make it.</param>
internal sealed class RetimedSource(ISceneSource inner, SeriesDescription description, IReadOnlyList<int[]> parts) : ISceneSource
{
    private RetimedSource[]? _levels;

    public SeriesDescription Description { get; } =
        description.Layers.HasFlag(PixelLayers.Errors) && parts.Any(part => part.Length > 1)
            ? description with { Layers = description.Layers | PixelLayers.Shifts }
            : description;

    public IReadOnlyList<ISceneSource> Levels => _levels ??= Join(
    [
        .. inner.Levels.Select(
            level => ReferenceEquals(level, inner) ? this : new RetimedSource(level, Description.AtLevelOf(level.Description), parts)),
    ]);

    public int Parallelism => inner.Parallelism;

    public ISceneSource Fork() => new RetimedSource(inner.Fork(), Description, parts);

    public void Read(int scene, PixelWindow window, Span<float> into) => ReadWeighed(scene, window, new(into));

    public void ReadWeighed(int scene, PixelWindow window, WeighedScene into) =>
        SceneMean.Read(parts[scene], (old, own) => inner.ReadWeighed(old, window, own), into.Slice(0, Bands.Pixels(window)));

    public bool[]? ReadSea(PixelWindow window) => inner.ReadSea(window);

    public ValueFindings? Examine(IEnumerable<int> wanted, CancellationToken cancellation) =>
        inner.Examine(wanted.SelectMany(scene => parts[scene]), cancellation);

    public void Dispose() => inner.Dispose();

    private static RetimedSource[] Join(RetimedSource[] levels)
    {
        Array.ForEach(levels, level => level._levels = levels);
        return levels;
    }
}
