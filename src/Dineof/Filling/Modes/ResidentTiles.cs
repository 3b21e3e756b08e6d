using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// A copy of some scenes laid out tile by tile. An iteration of hundreds of rounds works on it in place, which spares gathering
/// and scattering every tile in every round.
/// </summary>
internal sealed class ResidentTiles(float[][] scenes, Workers workers)
{
    public Panel[] Tiles { get; } =
        [.. Enumerable.Range(0, FusedPass.CountTiles(scenes)).Select(_ => new Panel(scenes.Length, FusedPass.TilePixels(scenes)))];

    public void Load() => ForEach((tile, start, length) => tile.Load(scenes, start, length));

    public void Store() => ForEach((tile, start, length) => tile.Store(scenes, start, length));

    private void ForEach(Action<Panel, int, int> act) => workers.For(Tiles.Length, (index, _) =>
    {
        var (tile, start) = (Tiles[index], index * Tiles[index].Pixels);
        act(tile, start, Math.Min(tile.Pixels, scenes[0].Length - start));
    });
}
