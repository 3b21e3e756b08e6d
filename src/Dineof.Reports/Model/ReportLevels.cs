namespace Dineof.Reports;

/// <summary>A variable's further axis, such as depth or wavelength.</summary>
/// <param name="Name">The axis's name.</param>
/// <param name="Units">Its units as the files give them, if they do.</param>
/// <param name="Values">Each level's coordinate.</param>
/// <param name="Labels">What each level is called.</param>
internal sealed record ReportLevels(string Name, string? Units, IReadOnlyList<double> Values, IReadOnlyList<string> Labels);
