using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Fitting;

/// <summary>What the screening of the observations found.</summary>
/// <param name="Given">For each scene, the mask of all its observations.</param>
/// <param name="SetAside">Those that no fit sees, with their packed values.</param>
/// <param name="Scores">Those of all observations on grids, and of the stations' that were set aside.</param>
/// <param name="Weighted">For each scene with stated errors, the values that the final fit takes in place of its noisy ones.</param>
/// <param name="RepeatedScenes">How many scenes were set aside for being copies of the one before.</param>
/// <param name="DoubtedShare">The share of the other scenes' observations that were set aside without being flagged.</param>
internal sealed record Screened(
    uint[][] Given, Holdout SetAside, OutlierScores Scores, Excerpt?[] Weighted, int RepeatedScenes, double DoubtedShare);
