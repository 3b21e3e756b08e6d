using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>One pass over a merged variable, band by band: its counts, its mean map, and the series of a sample of its pixels.</summary>
internal sealed class MergeSurvey
{
    private const int BandPixels = 1 << 15;

    private readonly Transform _transform;
    private readonly int[] _sampled;
    private readonly Tally[] _tallies;

    /// <param name="field">The merge.</param>
    /// <param name="map">Its sea.</param>
    /// <param name="transform">What was fitted.</param>
    /// <param name="sampleStep">One sea pixel in so many is sampled.</param>
    /// <param name="workers">Each takes whole bands, so the result does not depend on their number.</param>
    /// <param name="cancellation">Checked at each scene.</param>
    public MergeSurvey(IFilledField field, SeaMap map, Transform transform, int sampleStep, Workers workers, CancellationToken cancellation)
    {
        Field = field;
        Map = map;
        _transform = transform;
        var rows = Math.Max(1, BandPixels / map.Columns);
        Bands = [.. Enumerable.Range(0, ((map.Rows - 1) / rows) + 1)
            .Select(band => (band * rows * map.Columns)..(Math.Min(map.Rows, (band + 1) * rows) * map.Columns))
            .Where(band => map.Sea.AsSpan(band).Contains(true))];

        // The place within each step moves on by the golden ratio. Otherwise a step that divides the grid's width would sample few columns.
        _sampled = [.. Enumerable.Range(0, map.Sea.Length).Where(pixel => map.Sea[pixel])
            .Where((_, place) => place % sampleStep == (int)(place / sampleStep * 0.6180339887498949 % 1 * sampleStep))];
        Sample = [.. _sampled.Select(_ => new double[field.Count])];
        Mean = new float[map.Sea.Length];
        Array.Fill(Mean, float.NaN);
        _tallies = workers.Map(Bands.Count, band => Survey(Bands[band], cancellation));
    }

    public IFilledField Field { get; }

    public SeaMap Map { get; }

    /// <summary>The runs of whole rows that hold any sea, as pixel numbers.</summary>
    public IReadOnlyList<Range> Bands { get; }

    /// <summary>Each pixel's mean over time, in the transform's units; NaN on land.</summary>
    public float[] Mean { get; }

    /// <summary>The sampled pixels' departures from their means.</summary>
    public double[][] Sample { get; }

    /// <summary>The sum over the sea and the scenes of the squared departures from <see cref="Mean"/>.</summary>
    public double Squares => _tallies.Sum(tally => tally.Squares);

    /// <summary>Reads a band of one scene without its outliers, in the transform's units and with 0 on land.</summary>
    public void ReadTransformed(int scene, Range band, Span<float> into, Span<PixelStatus> status)
    {
        Field.ReadVetted(scene, band.Start.Value / Map.Columns, into, status);
        foreach (ref var value in into)
        {
            value = float.IsNaN(value) ? 0 : (float)_transform.Forward(value);
        }
    }

    /// <summary>The merge's own counts, which have no overlaps in them, with the tiles' pooled figures.</summary>
    public VariableSummary Summarise(IReadOnlyList<FitFigures> tiles)
    {
        var seaPixels = Map.Sea.AsSpan().Count(true);
        long[] observed = [.. Enumerable.Range(0, Field.Count).Select(scene => _tallies.Sum(tally => (long)tally.Observed[scene]))];
        var filled = _tallies.Sum(tally => tally.Filled);
        return new()
        {
            SeaPixels = seaPixels,
            ClearFractions = [.. observed.Select(count => (double)count / Math.Max(1, seaPixels))],
            Observed = observed.Sum(),
            Filled = filled,
            Outliers = _tallies.Sum(tally => tally.Outliers),
            GapError = Math.Sqrt(_tallies.Sum(tally => tally.ErrorSquares) / filled),
            Withheld = tiles.Sum(tile => tile.Withheld),
            CvRms = PooledFigures.Rms(tiles, tile => tile.CvRms, tile => Math.Max(1, tile.Withheld)),
            Noise = PooledFigures.Rms(tiles, tile => tile.Noise, tile => tile.SeaPixels),
            NoiseInflation = PooledFigures.Rms(tiles, tile => tile.NoiseInflation, tile => tile.SeaPixels),
            OiDistance = PooledFigures.Rms(tiles, tile => tile.OiDistance, tile => tile.SeaPixels),
            Pairs = ErrorPairs.Sum(tiles.Select(tile => tile.Pairs)),
        };
    }

    private Tally Survey(Range band, CancellationToken cancellation)
    {
        var (start, length) = band.GetOffsetAndLength(Mean.Length);
        var values = new float[length];
        var errors = new float[length];
        var status = new PixelStatus[length];
        var moments = new RunningMoments[length];
        var tally = new Tally(new int[Field.Count]);
        int[] sea = [.. Enumerable.Range(0, length).Where(pixel => Map.Sea[start + pixel])];
        int[] samples =
            [.. Enumerable.Range(0, _sampled.Length).Where(sample => _sampled[sample] >= start && _sampled[sample] < start + length)];
        for (var scene = 0; scene < Field.Count; scene++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadTransformed(scene, band, values, status);
            Field.Read(FillLayer.Error, scene, start / Map.Columns, errors);
            foreach (var pixel in sea)
            {
                var square = moments[pixel].Add(values[pixel]);
                tally.Add(scene, status[pixel], errors[pixel], square);
            }

            foreach (var sample in samples)
            {
                Sample[sample][scene] = values[_sampled[sample] - start];
            }
        }

        foreach (var pixel in sea)
        {
            Mean[start + pixel] = (float)moments[pixel].Mean;
        }

        foreach (var sample in samples)
        {
            var mean = moments[_sampled[sample] - start].Mean;
            Sample[sample] = [.. Sample[sample].Select(value => value - mean)];
        }

        return tally;
    }

    private sealed record Tally(int[] Observed)
    {
        public long Filled { get; private set; }

        public long Outliers { get; private set; }

        public double ErrorSquares { get; private set; }

        public double Squares { get; private set; }

        public void Add(int scene, PixelStatus status, double error, double square)
        {
            var isFilled = (status & PixelStatus.Filled) != 0;
            var isOutlier = (status & PixelStatus.Outlier) != 0;
            Observed[scene] += !isFilled || isOutlier ? 1 : 0;
            Filled += isFilled ? 1 : 0;
            Outliers += isOutlier ? 1 : 0;
            ErrorSquares += isFilled ? error * error : 0;
            Squares += square;
        }
    }
}
