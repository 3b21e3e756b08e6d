namespace Dineof.Validation;

/// <summary>One method against the measurements.</summary>
/// <param name="Method">The method.</param>
/// <param name="Estimates">Its value at each match-up.</param>
/// <param name="ClearAfter">Its reconstruction at clear pixels.</param>
/// <param name="Cloudy">Its fill at cloudy ones.</param>
internal sealed record MatchUpScores(ValidationMethod Method, float[] Estimates, Scores ClearAfter, Scores Cloudy);
