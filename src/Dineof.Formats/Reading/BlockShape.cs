namespace Dineof.Formats.Reading;

/// <summary>How many scenes, rows and levels are stored together, and so are decoded together.</summary>
internal readonly record struct BlockShape(int Scenes, int Rows, int Levels = 1);
