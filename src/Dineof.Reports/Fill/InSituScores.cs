namespace Dineof.Reports;

/// <summary>An analysis less the measurements. A figure is NaN where there are too few match-ups for it.</summary>
/// <param name="MatchUps">Their number.</param>
/// <param name="Bias">The mean.</param>
/// <param name="Scatter">The standard deviation.</param>
internal sealed record InSituScores(int MatchUps, double Bias, double Scatter);
