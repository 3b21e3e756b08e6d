namespace Dineof.Filling.OutlierDetection;

/// <summary>What became of the observations.</summary>
/// <param name="Scores">Their outlier scores, unless those are off.</param>
/// <param name="Shown">For each scene, the observations that come out as they were given, whether the fit saw them or not.</param>
/// <param name="RepeatedScenes">How many scenes no fit saw, for being copies of the one before.</param>
internal sealed record Verdicts(OutlierScores? Scores, uint[][] Shown, int RepeatedScenes);
