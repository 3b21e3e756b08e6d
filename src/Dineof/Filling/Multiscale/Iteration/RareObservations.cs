using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Iteration;

/// <summary>
/// The observations at pixels that are hardly ever seen. They inform their own scene, but are kept from the modes and from the other
/// scenes, where round after round they would become their pixel's level.
/// </summary>
internal sealed class RareObservations
{
    private readonly PackedField _field;
    private readonly List<(int Scene, int Pixel)> _places = [];
    private float[] _replaced = [];

    /// <param name="field">The observations.</param>
    /// <param name="wellSeen">The packed pixels that are seen often enough.</param>
    public RareObservations(PackedField field, uint[] wellSeen)
    {
        _field = field;
        var rare = new uint[wellSeen.Length];
        for (var scene = 0; scene < field.Count; scene++)
        {
            for (var word = 0; word < rare.Length; word++)
            {
                rare[word] = field.Observed[scene][word] & ~wellSeen[word];
            }

            foreach (var pixel in new SetBits(rare, 0, field.Width))
            {
                _places.Add((scene, pixel));
            }
        }
    }

    /// <summary>Puts the background in their place, until <see cref="Restore"/>.</summary>
    public void Replace(float[][] background)
    {
        _replaced = [.. _places.Select(at => _field.Values[at.Scene][at.Pixel])];
        _places.ForEach(at => _field.Values[at.Scene][at.Pixel] = background[at.Scene][at.Pixel]);
    }

    public void Restore()
    {
        foreach (var (at, value) in _places.Zip(_replaced))
        {
            _field.Values[at.Scene][at.Pixel] = value;
        }
    }
}
