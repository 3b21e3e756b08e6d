using Dineof.Formats.Model;
using Dineof.Formats.Reading;
using Dineof.Formats.Times;

namespace Dineof.Formats.Opening;

/// <summary>The little that is kept of each file of a series, as there may be thousands.</summary>
/// <param name="Spec">Where it is.</param>
/// <param name="Kind">What it shares with other files.</param>
/// <param name="Scenes">The number of its scenes.</param>
/// <param name="Times">Their times.</param>
/// <param name="Blocks">How its values are stored.</param>
internal sealed record SeriesFile(InputSpec Spec, FileKind Kind, int Scenes, FileTimes? Times, BlockShape Blocks)
{
    public string Path => Spec.Path;

    public required bool IsGzipped { get; init; }

    public required bool IsScreened { get; init; }

    /// <summary>How its first scene is decoded.</summary>
    public required Unpacking Unpacking { get; init; }

    public required IReadOnlyList<SiblingLayer> Siblings { get; init; }

    public required OwnMask? Mask { get; init; }

    public required IReadOnlyList<ScalarCoordinate> ScalarCoordinates { get; init; }

    public required IReadOnlyList<Remark> Warnings { get; init; }

    public required PixelLayers Layers { get; init; }

    public required string? Satellite { get; init; }

    public required Instrument Instrument { get; init; }

    /// <summary>True where a layer in it or beside it grades its pixels.</summary>
    public required bool IsGraded { get; init; }

    /// <summary>The other files that its reader opens.</summary>
    public required IReadOnlyList<string> SharedFiles { get; init; }

    public Borrowed? Borrowed { get; init; }

    public bool IsDated => Times is { AreDates: true };
}
