using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Workflows.Observations;

/// <summary>All the sources of one variable, and the ice over it, on one grid and one time axis.</summary>
/// <param name="Description">That of the variable which they make together.</param>
/// <param name="Sources">The reference first.</param>
/// <param name="Axis">The steps of the sources.</param>
/// <param name="Sea">The land mask; null where there is none.</param>
internal sealed record SourceSet(SeriesDescription Description, IReadOnlyList<Source> Sources, StepAxis Axis, bool[]? Sea) : IDisposable
{
    /// <summary>Null where ice plays no part.</summary>
    public IceCover? Ice { get; init; }

    /// <summary>For each scene of the description, its step in the sources. A daily job uses only some.</summary>
    public IReadOnlyList<int> StepOf { get; init; } = [.. Enumerable.Range(0, Axis.Steps.Count)];

    public IEnumerable<Composite> Composites => Sources.Select(source => source.Steps).Append(Ice?.Maps).OfType<Composite>();

    /// <summary>The same sources at each of their levels.</summary>
    public IEnumerable<SourceSet> Levels() =>
        from level in Composites.First().Levels
        select level.Description.Level == 0 ? this : this with
        {
            Description = Description.AtLevelOf(level.Description),
            Sources = [.. Sources.Select(source => source with { Steps = source.Steps?.Levels[level.Description.Level] })],
            Sea = Description.MaskHasLevels ? level.ReadSea(PixelWindow.Whole(Description.Grid)) : Sea,
        };

    /// <summary>What a sensor's calibration is stored under. No name has a space.</summary>
    public string KeyOf(string sensor) => Description.Level == 0 ? sensor : $"{sensor} {Description.Level}";

    /// <summary>All gaps for a source that is absent.</summary>
    public void Read(int source, int scene, PixelWindow window, WeighedScene into)
    {
        if (Sources[source].Steps is { } steps)
        {
            steps.ReadWeighed(StepOf[scene], window, into);
            return;
        }

        into.Values.Fill(float.NaN);
        into.ClearErrors();
    }

    public void Dispose()
    {
        foreach (var composite in Composites)
        {
            composite.Dispose();
        }
    }
}
