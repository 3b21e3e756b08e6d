namespace Dineof.Formats.Opening;

/// <summary>One scene of one file.</summary>
internal readonly record struct StoredScene(SeriesFile File, int Index);
