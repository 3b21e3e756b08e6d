using Dineof.Formats.Model;

namespace Dineof.Formats.Reading;

/// <summary>One variable of one open file, seen as scenes. This is all that a format has to provide.</summary>
internal interface ISceneFile : IDisposable
{
    (int Scenes, int Rows, int Columns) Shape { get; }

    SceneFileHeader ReadHeader();

    /// <summary>Chooses which of the header's levels is read from now on.</summary>
    void MoveTo(int level)
    {
    }

    /// <summary>Reads part of a scene, row by row: decoded, and NaN where missing. The valid range is left to the caller.</summary>
    void Read(int index, PixelWindow window, Span<float> into);

    /// <summary>How a scene's stored numbers become values.</summary>
    Unpacking UnpackingOf(int index);

    /// <summary>Applies the product's rules to values from <see cref="Read"/>.</summary>
    void Screen(int index, PixelWindow window, Span<float> values, Losses? losses)
    {
    }

    /// <summary>Reads something else of the same pixels. False, with nothing written, where the file does not have it.</summary>
    bool ReadLayer(PixelLayers layer, int index, PixelWindow window, Span<float> into) => false;

    /// <summary>Reads the mask that the header announces, as 1 for sea and 0 for land.</summary>
    void ReadSea(PixelWindow window, Span<float> into) => into.Fill(1);
}
