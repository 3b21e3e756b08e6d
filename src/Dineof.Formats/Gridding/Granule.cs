using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Opening;
using Dineof.Formats.Projections;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Gridding;

/// <summary>The little that is kept of each file to be gridded, as there may be a hundred thousand.</summary>
/// <param name="Spec">Where it is.</param>
/// <param name="Kind">The header of the first file with its variable and units.</param>
/// <param name="Shape">Its size.</param>
/// <param name="Times">Its scenes' times.</param>
internal sealed record Granule(InputSpec Spec, SceneFileHeader Kind, (int Scenes, int Rows, int Columns) Shape, FileTimes? Times)
{
    public string Path => Spec.Path;

    /// <summary>One for each scene, with NaN for a time that is missing.</summary>
    public required IReadOnlyList<Pass> Passes { get; init; }

    /// <summary>Null for a swath, whose navigation is in the file.</summary>
    public required GridNavigation? FixedGrid { get; init; }

    /// <summary>Where its header says that it lies; null if it does not.</summary>
    public required GranuleBounds? Bounds { get; init; }

    public required PixelLayers Layers { get; init; }

    /// <summary>How many lines are stored together.</summary>
    public required int BlockRows { get; init; }

    public required bool HasLandMask { get; init; }

    public required string? Satellite { get; init; }

    /// <summary>True where a layer in it or beside it grades its pixels.</summary>
    public required bool IsGraded { get; init; }

    /// <summary>The other files that its reader opens.</summary>
    public required IReadOnlyList<string> SharedFiles { get; init; }

    /// <summary>How its first scene is decoded.</summary>
    public required Unpacking Unpacking { get; init; }

    public required IReadOnlyList<SiblingLayer> Siblings { get; init; }
}
