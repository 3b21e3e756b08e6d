namespace Dineof.Reports;

/// <summary>Named places that are not a grid, one for each element.</summary>
internal sealed record StationDomain(IReadOnlyList<string> Names) : Domain;
