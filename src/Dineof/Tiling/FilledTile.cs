using Dineof.Filling;

namespace Dineof.Tiling;

/// <summary>One variable's fill of one tile, and its say in a merge.</summary>
/// <param name="Tile">Where it lies.</param>
/// <param name="Field">Its maps, in the tile's own rows, columns and scenes.</param>
/// <param name="IsFitted">False for a <see cref="LevelField"/>, which gives way to any fitted tile that overlaps it.</param>
internal sealed record FilledTile(Tile Tile, IFilledField Field, bool IsFitted = true)
{
    /// <summary>A tile without a fit weighs so little that any fitted tile over it prevails.</summary>
    private const double UnfittedWeight = 1e-3;

    public float[] RowWeights { get; } = WeightsAlong(Tile.Rows);

    public float[] ColumnWeights { get; } = WeightsAlong(Tile.Columns);

    public float WeightOfScene(int scene) => (float)(Tile.Scenes.Weight(scene) * (IsFitted ? 1 : UnfittedWeight));

    private static float[] WeightsAlong(Stretch stretch) =>
        [.. Enumerable.Range(stretch.Start, stretch.Length).Select(position => (float)stretch.Weight(position))];
}
