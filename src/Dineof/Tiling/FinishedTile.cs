using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>A finished tile.</summary>
/// <param name="Figures">How its fit went.</param>
/// <param name="Fields">Its maps, for each variable.</param>
internal sealed record FinishedTile(TileFigures Figures, IReadOnlyList<IFilledField> Fields);
