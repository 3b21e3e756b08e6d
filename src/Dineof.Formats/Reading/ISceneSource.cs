using Dineof.Formats.Model;

namespace Dineof.Formats.Reading;

/// <summary>An opened input: its headers are read and checked, and its values are read on demand. Not thread-safe.</summary>
internal interface ISceneSource : IDisposable
{
    SeriesDescription Description { get; }

    /// <summary>Reads part of a scene, row by row: decoded, screened for quality, and NaN where missing.</summary>
    void Read(int scene, PixelWindow window, Span<float> into);

    /// <summary>Reads part of the sea mask: the one asked for, else the files' own; null where there is neither.</summary>
    bool[]? ReadSea(PixelWindow window);
}
