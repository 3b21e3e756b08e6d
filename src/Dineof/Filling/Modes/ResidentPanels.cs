using Dineof.Kernels;

namespace Dineof.Filling.Modes;

/// <summary>
/// A copy of some scenes laid out panel by panel. An iteration of hundreds of rounds works on it in place, which spares gathering
/// and scattering every panel in every round.
/// </summary>
internal sealed class ResidentPanels
{
    private readonly float[][] _scenes;
    private readonly uint[][] _observed;
    private readonly Workers _workers;

    public ResidentPanels(float[][] scenes, uint[][] observed, Workers workers)
    {
        _scenes = scenes;
        _observed = observed;
        _workers = workers;
        Panels = workers.Map(FusedPass.CountPanels(scenes), _ => new Panel(scenes.Length, FusedPass.PanelPixels(scenes)));
        Observed = [.. Panels.Select(panel => new uint[Panel.PadRows(panel.Rows) * (panel.Pixels / Panel.PixelBlock)])];
    }

    public Panel[] Panels { get; }

    /// <summary>Each panel's mask, as <see cref="PanelProducts.CombineIntoGaps"/> takes it.</summary>
    public uint[][] Observed { get; }

    /// <summary>Copies the scenes and their masks in.</summary>
    public void Load() => ForEach((index, start, length) =>
    {
        Panels[index].Load(_scenes, start, length);
        var rows = Panel.PadRows(_scenes.Length);
        for (var scene = 0; scene < _scenes.Length; scene++)
        {
            for (var word = 0; word < length / Panel.PixelBlock; word++)
            {
                Observed[index][(word * rows) + scene] = _observed[scene][(start / Panel.PixelBlock) + word];
            }
        }
    });

    public void Store() => ForEach((index, start, length) => Panels[index].Store(_scenes, start, length));

    private void ForEach(Action<int, int, int> act) => _workers.For(Panels.Length, (index, _) =>
    {
        var start = index * Panels[index].Pixels;
        act(index, start, Math.Min(Panels[index].Pixels, _scenes[0].Length - start));
    });
}
