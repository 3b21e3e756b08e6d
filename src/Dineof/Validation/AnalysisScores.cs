namespace Dineof.Validation;

/// <summary>The multiscale method's analysis, with its own error, against the measurements.</summary>
/// <param name="Values">Its value at each match-up.</param>
/// <param name="Clear">Its scores at clear pixels.</param>
/// <param name="Cloudy">Those at cloudy ones.</param>
internal sealed record AnalysisScores(float[] Values, Scores Clear, Scores Cloudy);
