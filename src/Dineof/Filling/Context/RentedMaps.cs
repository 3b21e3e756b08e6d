namespace Dineof.Filling.Context;

/// <summary>Packed maps from a <see cref="MapPool"/>. Disposing gives them back, and any use after that throws.</summary>
internal sealed class RentedMaps(float[][] maps, Action<float[][]> giveBack) : IDisposable
{
    private float[][]? _maps = maps;

    public float[][] All => _maps ?? throw new ObjectDisposedException(nameof(RentedMaps));

    public float[] this[int index] => All[index];

    /// <summary>For a stage that turns one value into another in place: the maps keep their contents, under a new name.</summary>
    public RentedMaps HandOver()
    {
        var next = new RentedMaps(All, giveBack);
        _maps = null;
        return next;
    }

    public void Dispose()
    {
        if (_maps is not null)
        {
            giveBack(_maps);
            _maps = null;
        }
    }
}
