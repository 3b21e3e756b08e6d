using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Synthetic;

/// <summary>
/// A made-up series of daily sea surface temperatures in °C, with its cloud-free truth. Row 0 is the northernmost.
/// A scene depends only on the arguments and its number, and is made on demand from any thread, so a series need not fit in memory.
/// </summary>
internal sealed class SyntheticSea
{
    /// <summary>Features grow with the grid up to this many pixels. Larger grids get more eddies and clouds, not larger ones.</summary>
    private const float LargestScale = 400;

    private readonly SyntheticCoast _coast;
    private readonly int[] _seaSample;
    private readonly int _seed;
    private readonly float _scale;

    /// <param name="rows">The grid's height.</param>
    /// <param name="columns">The grid's width.</param>
    /// <param name="scenes">The number of days.</param>
    /// <param name="seed">Chooses the coast, the water, the clouds and the noise.</param>
    /// <param name="landFraction">The share of the grid that is land.</param>
    public SyntheticSea(int rows, int columns, int scenes, int seed = 1, double landFraction = 0.22)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        ArgumentOutOfRangeException.ThrowIfNegative(scenes);
        Rows = rows;
        Columns = columns;
        Count = scenes;
        _seed = seed;
        _scale = Math.Min(LargestScale, MathF.Sqrt((float)rows * columns));
        _coast = new(rows, columns, landFraction, new Random(seed));
        int[] seaPixels = [.. Enumerable.Range(0, Sea.Length).Where(pixel => Sea[pixel])];
        _seaSample = [.. Quantiles.Sample(seaPixels.Length).Select(position => seaPixels[position])];
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The number of scenes.</summary>
    public int Count { get; }

    /// <summary>The share of the sea under cloud, on average over the scenes.</summary>
    public double CloudCover { get; init; } = 0.45;

    /// <summary>The standard deviation of the sensor's noise, which the truth does not have.</summary>
    public double Noise { get; init; } = 0.08;

    /// <summary>True at sea, row by row.</summary>
    public bool[] Sea => _coast.Sea;

    /// <summary>What the sensor sees: NaN on land and under cloud.</summary>
    public float[] Observed(int scene)
    {
        var values = new float[Sea.Length];
        Observe(scene, values);
        return values;
    }

    /// <summary>The field without clouds or noise: NaN on land.</summary>
    public float[] Truth(int scene)
    {
        var values = new float[Sea.Length];
        Paint(scene, () => null, values, firstRow: 0);
        return values;
    }

    /// <summary>All observed scenes, with the sea mask.</summary>
    public SceneSeries Series() => SeriesOf(Observed);

    /// <summary>All scenes of the truth, with the sea mask.</summary>
    public SceneSeries TruthSeries() => SeriesOf(Truth);

    /// <summary>
    /// Makes as many whole rows of <see cref="Observed"/> as fit in the caller's array, from <paramref name="firstRow"/> on.
    /// </summary>
    public void Observe(int scene, Span<float> into, int firstRow = 0)
    {
        var sceneSeed = Hashing.Mix(~_seed, scene);
        Paint(scene, () => new(Columns, _scale, CloudCover, _seaSample, new Random(sceneSeed)), into, firstRow);
        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            if (!float.IsNaN(into[pixel]))
            {
                into[pixel] += (float)Noise * Hashing.Normal(sceneSeed, (firstRow * Columns) + pixel);
            }
        }
    }

    private SceneSeries SeriesOf(Func<int, float[]> make) =>
        new(Rows, Columns, [.. Enumerable.Range(0, Count).Select(make)], sea: [.. Sea]);

    /// <summary>The water and the sky are made only once a row with sea needs them.</summary>
    private void Paint(int scene, Func<SyntheticSky?> makeSky, Span<float> into, int firstRow)
    {
        (SyntheticWater Water, SyntheticSky? Sky)? day = null;
        into.Fill(float.NaN);
        for (var row = firstRow; row < Math.Min(Rows, firstRow + (into.Length / Columns)); row++)
        {
            var sea = Sea.AsSpan(row * Columns, Columns);
            var values = into.Slice((row - firstRow) * Columns, Columns);
            var first = sea.IndexOf(true);
            if (first >= 0)
            {
                day ??= (new(Rows, Columns, _scale, scene, _seed), makeSky());
                var (water, sky) = day.Value;
                for (var column = first; column < Columns; column++)
                {
                    values[column] = sea[column] && (sky is null || sky.IsClear(row, column)) ? 0 : float.NaN;
                }

                water.Paint(row, _coast.Depth.AsSpan(row * Columns, Columns), values);
            }
        }
    }
}
