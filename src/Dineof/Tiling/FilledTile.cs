using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>One variable's fill of one tile.</summary>
/// <param name="Tile">Where it lies.</param>
/// <param name="Field">Its maps, in the tile's own rows, columns and scenes.</param>
/// <param name="IsFitted">False for a <see cref="LevelField"/>, which gives way to any fitted tile that overlaps it.</param>
internal sealed record FilledTile(Tile Tile, IFilledField Field, bool IsFitted = true);
