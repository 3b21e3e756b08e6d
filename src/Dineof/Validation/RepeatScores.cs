namespace Dineof.Validation;

/// <summary>One method in one repeat, with the number of modes that it chose if it has any.</summary>
internal sealed record RepeatScores(Scores Scores, double Seconds, int? Modes);
