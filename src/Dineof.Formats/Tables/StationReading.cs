namespace Dineof.Formats.Tables;

/// <summary>One station's value at one time; NaN where it is missing.</summary>
internal readonly record struct StationReading(string Station, DateTime Time, double Value, string Path, int Line);
