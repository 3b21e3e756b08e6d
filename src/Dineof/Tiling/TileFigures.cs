using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>How one tile's fit went.</summary>
/// <param name="Modes">The modes kept; 0 where nothing was fitted.</param>
/// <param name="Drift">As <see cref="FillResult.Drift"/>.</param>
/// <param name="CvCurve">Its mode search.</param>
/// <param name="Variables">One for each variable of the job.</param>
/// <param name="Warnings">Its fit's warnings, or why it has no fit.</param>
internal sealed record TileFigures(
    int Modes, double Drift, IReadOnlyList<CvPoint> CvCurve, IReadOnlyList<FitFigures> Variables, IReadOnlyList<string> Warnings);
