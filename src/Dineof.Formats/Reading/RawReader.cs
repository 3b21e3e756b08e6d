namespace Dineof.Formats.Reading;

/// <summary>Fills a buffer with stored numbers.</summary>
internal delegate void RawReader(Span<byte> into);
