namespace Dineof.Synthetic;

/// <summary>One scene's clouds: banks drawn out along the wind, with ragged edges and scattered small cells.</summary>
internal sealed class SyntheticSky
{
    private readonly int _columns;
    private readonly float _originX, _originY, _sin, _cos, _stretch, _cells, _level;

    /// <param name="columns">The grid's width.</param>
    /// <param name="scale">The size of a weather system, in pixels.</param>
    /// <param name="meanCover">The share of the sea under cloud, on average over scenes.</param>
    /// <param name="seaSample">Pixels that stand for the sea when the cover is measured.</param>
    /// <param name="random">The scene's own generator.</param>
    public SyntheticSky(int columns, float scale, double meanCover, int[] seaSample, Random random)
    {
        _columns = columns;
        _originX = random.NextSingle();
        _originY = random.NextSingle();
        var (sin, cos) = MathF.SinCos(random.NextSingle() * MathF.Tau);
        _sin = 0.4f * sin / scale;
        _cos = 0.4f * cos / scale;
        _stretch = 1 + (1.2f * random.NextSingle());
        _cells = 0.1f + (0.3f * random.NextSingle());

        // Real series have some nearly clear and some nearly overcast days, whatever their mean.
        var spread = 0.88 * Math.Min(meanCover, 1 - meanCover);
        var cover = meanCover + (spread * ((2 * random.NextDouble()) - 1));
        _level = Quantiles.Of(seaSample.Select(pixel => Openness(pixel / _columns, pixel % _columns)), cover);
    }

    public bool IsClear(int row, int column) => Openness(row, column) >= _level;

    private float Openness(int row, int column)
    {
        var along = (column * _cos) + (row * _sin);
        var across = (row * _cos) - (column * _sin);
        return FractalNoise.Ragged.At(_originX + (along / _stretch), _originY + across)
            + (_cells * FractalNoise.Ragged.At(_originY + (4.3f * across), _originX + (3.7f * along)));
    }
}
