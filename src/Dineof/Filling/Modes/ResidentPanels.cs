using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// A copy of some scenes laid out tile by tile. An iteration of hundreds of rounds works on it in place, which spares gathering
/// and scattering every tile in every round.
/// </summary>
internal sealed class ResidentPanels
{
    private readonly float[][] _scenes;
    private readonly uint[][] _observed;
    private readonly Workers _workers;

    public ResidentPanels(float[][] scenes, uint[][] observed, Workers workers)
    {
        (_scenes, _observed, _workers) = (scenes, observed, workers);
        Tiles = workers.Map(FusedPass.CountTiles(scenes), _ => new Panel(scenes.Length, FusedPass.TilePixels(scenes)));
        Observed = [.. Tiles.Select(tile => new uint[Panel.PadRows(tile.Rows) * (tile.Pixels / Panel.PixelBlock)])];
    }

    public Panel[] Tiles { get; }

    /// <summary>Each tile's mask, as <see cref="PanelProducts.CombineIntoGaps"/> takes it.</summary>
    public uint[][] Observed { get; }

    /// <summary>Copies the scenes and their masks in.</summary>
    public void Load() => ForEach((index, start, length) =>
    {
        Tiles[index].Load(_scenes, start, length);
        var rows = Panel.PadRows(_scenes.Length);
        for (var scene = 0; scene < _scenes.Length; scene++)
        {
            for (var word = 0; word < length / Panel.PixelBlock; word++)
            {
                Observed[index][(word * rows) + scene] = _observed[scene][(start / Panel.PixelBlock) + word];
            }
        }
    });

    public void Store() => ForEach((index, start, length) => Tiles[index].Store(_scenes, start, length));

    private void ForEach(Action<int, int, int> act) => _workers.For(Tiles.Length, (index, _) =>
    {
        var start = index * Tiles[index].Pixels;
        act(index, start, Math.Min(Tiles[index].Pixels, _scenes[0].Length - start));
    });
}
