namespace Dineof.Filling.Multiscale.Rounds;

/// <summary>R: scene t is Mean + Σ Amplitudes[t][j] Loadings[j].</summary>
/// <param name="Mean">The pixel means.</param>
/// <param name="Loadings">Packed maps.</param>
/// <param name="Amplitudes">For each scene, one for each loading.</param>
/// <param name="Leverages">For each scene, the share of its own values in its R.</param>
internal sealed record LowRank(float[] Mean, float[][] Loadings, double[][] Amplitudes, double[] Leverages);
