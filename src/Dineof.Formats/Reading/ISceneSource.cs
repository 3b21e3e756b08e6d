using Dineof.Formats.Model;
using Dineof.Scenes;

namespace Dineof.Formats.Reading;

/// <summary>An opened input: its headers are read and checked, and its values are read on demand. Not thread-safe.</summary>
internal interface ISceneSource : IDisposable
{
    SeriesDescription Description { get; }

    /// <summary>
    /// The variable's levels, of which this is one. They share their open files, so they serve one thread together, and are disposed
    /// together. Read a part at each of them in turn: they are often stored in the same blocks.
    /// </summary>
    IReadOnlyList<ISceneSource> Levels => [this];

    /// <summary>Reads part of a scene, row by row: decoded, screened for quality, and NaN where missing.</summary>
    void Read(int scene, PixelWindow window, Span<float> into);

    /// <summary>As <see cref="Read"/>, with the errors and shifts too if there is room for them.</summary>
    void ReadWeighed(int scene, PixelWindow window, WeighedScene into)
    {
        Read(scene, window, into.Values);
        into.ClearErrors();
    }

    /// <summary>Reads one of the description's layers, with NaN where it is not known. False where the source has no such layer.</summary>
    bool ReadLayer(PixelLayers layer, int scene, PixelWindow window, Span<float> into) => false;

    /// <summary>Reads part of the sea mask: the one asked for, else the files' own; null where there is neither.</summary>
    bool[]? ReadSea(PixelWindow window);

    /// <summary>Parts that together cover the window of each scene once, in the order that is cheapest to read.</summary>
    IEnumerable<(int Scene, PixelWindow Part)> Parts(PixelWindow window, int firstScene, int count) =>
        Enumerable.Range(firstScene, count).Select(scene => (scene, window));

    /// <summary>
    /// What the values show. Those of <paramref name="wanted"/> that have not yet been read in whole rows are read for it. Null for a
    /// source that does not look.
    /// </summary>
    ValueFindings? Examine(IEnumerable<int> wanted, CancellationToken cancellation) => null;

    /// <summary>How many threads can usefully read at once, each through its own <see cref="Fork"/>.</summary>
    int Parallelism => 1;

    /// <summary>Another reader of the same input, for another thread. Called only where <see cref="Parallelism"/> is above 1.</summary>
    ISceneSource Fork() => throw new NotSupportedException();
}
