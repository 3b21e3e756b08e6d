namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>A <see cref="FirstGuess"/>: a value is its pixel's level plus its scene's.</summary>
/// <param name="OfPixels">A packed map.</param>
/// <param name="OfScenes">For each variable, one for each scene.</param>
internal sealed record GuessedLevels(float[] OfPixels, double[][] OfScenes);
