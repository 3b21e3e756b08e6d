namespace Dineof.Filling.Errors;

/// <summary>One feature's share in an <see cref="ErrorModel"/>: its slope, and the range in which it was seen.</summary>
internal sealed record ErrorTerm(ErrorFeature Feature, double Slope, double Lowest, double Highest);
