using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;
using Dineof.Scenes;

namespace Dineof.Workflows;

/// <summary>A filled variable with all its levels. One without a further axis is its own only level.</summary>
internal sealed class FilledVariable
{
    public FilledVariable(IReadOnlyList<FilledLevel> levels)
    {
        Levels = levels;
        (Summary, Transform) = FilledLevels.Pool(Figures);
    }

    public IReadOnlyList<FilledLevel> Levels { get; }

    public SeriesDescription Description => Levels[0].Product.Description;

    /// <inheritdoc cref="FilledLevels.Pool"/>
    public VariableSummary Summary { get; }

    /// <inheritdoc cref="FilledLevels.CommonTransform"/>
    public Transform Transform { get; }

    /// <summary>Each level's own.</summary>
    public IReadOnlyList<(VariableSummary Summary, Transform Transform)> Figures =>
        [.. Levels.Select(level => (level.Summary, level.Product.Transform))];

    /// <summary>At least one.</summary>
    public IReadOnlyList<FilledLevel> WithSea => [.. Levels.Where(level => level.Summary.SeaPixels > 0).DefaultIfEmpty(Levels[0])];
}

/// <summary>One level as it was fitted, and its place among all that were.</summary>
internal sealed record FilledLevel(int Index, ProductVariable Product, VariableSummary Summary);
