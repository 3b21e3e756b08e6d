namespace Dineof.Formats.InSitu;

/// <summary>One row of measurements. What is missing or unreadable is null or NaN; a depth that is not given is 0.</summary>
internal sealed record InSituRow(int Line, DateTime? Time, double Y, double X, double Depth, double Value);
