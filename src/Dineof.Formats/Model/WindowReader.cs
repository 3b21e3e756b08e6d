namespace Dineof.Formats.Model;

/// <summary>Reads a rectangle of pixels, row by row.</summary>
internal delegate void WindowReader(PixelWindow window, Span<float> into);
