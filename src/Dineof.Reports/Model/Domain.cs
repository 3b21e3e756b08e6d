namespace Dineof.Reports;

/// <summary>Where the elements of a row-major array lie.</summary>
internal abstract record Domain;
