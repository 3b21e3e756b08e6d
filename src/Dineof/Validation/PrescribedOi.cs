using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>
/// Standard optimal interpolation in space and time, which needs no modes. Each block of 4 by 4 pixels is analysed from the
/// super-observations around it, in its own scene and in the scenes before and after, so the cost is linear in the pixels.
/// </summary>
internal sealed class PrescribedOi
{
    private const int Block = 4;

    /// <summary>The sides, in pixels, of the squares averaged in the scene itself and in its neighbours. Judgements.</summary>
    private const int OwnFinest = 2;
    private const int NeighbourFinest = 4;
    private const int NeighbourCoarsest = 8;

    private readonly SceneSeries _series;
    private readonly PrescribedCovariance _covariance;
    private readonly PriorMean _prior;
    private readonly double _days;
    private readonly int _coarsest;

    public PrescribedOi(SceneSeries series, PrescribedCovariance covariance)
    {
        _series = series;
        _covariance = covariance;
        _prior = new(series);
        _days = covariance.Days ?? (2 * Spacing.MedianStep(series.Days)) ?? 1;

        // The rings reach two to four times the length, where little correlation is left.
        _coarsest = (int)Math.Clamp(2 * covariance.Length, OwnFinest, Math.Max(OwnFinest, Math.Max(series.Rows, series.Columns)));
    }

    /// <inheritdoc cref="Estimator"/>
    public Estimates Estimate(int scene, int[] pixels)
    {
        AnomalyTable Table(int other) => new(_series, other, _prior, _series.Days[scene]);
        var own = Table(scene);
        var neighbours = new[] { scene - 1, scene + 1 }.Where(other => other >= 0 && other < _series.Count).Select(Table).ToList();

        // Every set of rings has 4 squares in the middle and 12 to a ring; the two neighbours have two rings each.
        var capacity = 4 + (12 * int.Log2(_coarsest)) + (2 * 28) + (Block * Block);
        var analysis = new LocalAnalysis((float)_covariance.Length, (float)_days, (float)_covariance.Noise, capacity);
        var estimates = new Estimates(new float[pixels.Length], new float[pixels.Length]);
        var observations = new List<SuperObservation>();
        (int Row, int Column) Place(int index) => Math.DivRem(pixels[index], _series.Columns);
        foreach (var block in Enumerable.Range(0, pixels.Length).GroupBy(index => (Place(index).Row / Block, Place(index).Column / Block)))
        {
            var (down, across) = block.Key;
            var row = (down * Block) + (Block / 2);
            var column = (across * Block) + (Block / 2);
            observations.Clear();
            own.Collect(row, column, OwnFinest, _coarsest, observations);
            neighbours.ForEach(table => table.Collect(row, column, NeighbourFinest, NeighbourCoarsest, observations));
            analysis.Analyse(observations, [.. block.Select(Place)]);
            foreach (var (target, index) in block.Index())
            {
                var (anomaly, unexplained) = analysis[target];
                estimates.Values[index] = (float)(_prior[scene, pixels[index]] + anomaly);

                // What the estimate is compared with is an observation, so its noise counts too.
                estimates.Errors[index] = (float)Math.Sqrt(_prior.Variance * (unexplained + _covariance.Noise));
            }
        }

        return estimates;
    }
}
