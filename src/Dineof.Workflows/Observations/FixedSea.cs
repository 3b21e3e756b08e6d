namespace Dineof.Workflows.Observations;

/// <summary>A sea that was settled beforehand, and takes the place of the one that the scenes show.</summary>
/// <param name="map">True at sea.</param>
internal sealed class FixedSea(bool[] map)
{
    private readonly int _pixels = map.AsSpan().Count(true);

    /// <summary>The sea that the scenes show outside it, as a share of its own size.</summary>
    public double ShareLeftOut { get; private set; }

    public bool[] InPlaceOf(ReadOnlySpan<bool> shown)
    {
        var leftOut = 0;
        for (var pixel = 0; pixel < map.Length; pixel++)
        {
            leftOut += shown[pixel] && !map[pixel] ? 1 : 0;
        }

        ShareLeftOut = (double)leftOut / Math.Max(1, _pixels);
        return map;
    }
}
