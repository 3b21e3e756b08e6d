namespace Dineof.Formats.Reading;

/// <summary>How many scenes and rows are stored together, and so are decoded together.</summary>
internal readonly record struct BlockShape(int Scenes, int Rows);
