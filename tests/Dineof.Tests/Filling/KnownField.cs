using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Synthetic;

namespace Dineof.Tests.Filling;

/// <summary>A synthetic series whose truth under the clouds is known.</summary>
internal sealed record KnownField(SceneSeries Truth, SceneSeries Observed)
{
    public static KnownField Sea(int rows = 40, int columns = 48, int scenes = 24, int seed = 1)
    {
        var sea = new SyntheticSea(rows, columns, scenes, seed);
        return new(sea.TruthSeries(), sea.Series());
    }

    /// <summary>A field of exactly the given rank about zero, with a little noise, under bands of cloud.</summary>
    public static KnownField LowRank(int rank, int rows = 20, int columns = 25, int scenes = 40, int seed = 1, double noise = 0.02)
    {
        var random = new Random(seed);
        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => (2 * random.NextDouble()) - 1)];
        var patterns = Enumerable.Range(0, rank).Select(_ => Draw(rows * columns)).ToArray();
        float[][] truth = [.. Enumerable.Range(0, scenes).Select(_ => Draw(rank)).Select(weights =>
            Enumerable.Range(0, rows * columns)
                .Select(pixel => (float)weights.Select((weight, j) => weight * patterns[j][pixel]).Sum()).ToArray())];
        float[][] observed = [.. truth.Select(scene => (Scene: scene, First: random.Next(scene.Length))).Select(at => at.Scene
            .Select((value, pixel) =>
                (pixel + at.First) % at.Scene.Length < 0.3 * at.Scene.Length ? float.NaN : value + (float)(noise * Draw(1)[0])).ToArray())];
        return new(new(rows, columns, truth), new(rows, columns, observed));
    }

    public static SceneSeries Map(SceneSeries series, Func<int, int, float, float> change) => new(
        series.Rows, series.Columns, [.. series.Scenes.Select((scene, t) =>
            scene.Select((value, pixel) => change(t, pixel, value)).ToArray())], series.Days, series.SeaMask);

    public static float[] All(FillResult result, FillLayer layer = FillLayer.Value, int variable = 0) =>
        [.. Enumerable.Range(0, result.Variables[variable].Field.Count).SelectMany(scene => result.Variables[variable].Read(scene, layer))];

    public static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));

    public KnownField Scenes(Range range)
    {
        SceneSeries Cut(SceneSeries series) =>
            new(series.Rows, series.Columns, series.Scenes[range], series.Days.ToArray()[range], series.SeaMask);
        return new(Cut(Truth), Cut(Observed));
    }

    /// <summary>The true error and the stated one at each gap.</summary>
    public List<(double Error, double Sigma)> Gaps(FillResult result, int firstScene = 0, FillLayer layer = FillLayer.Value)
    {
        List<(double, double)> gaps = [];
        for (var scene = firstScene; scene < Observed.Count; scene++)
        {
            var (values, errors) = (result.Variables[0].Read(scene, layer), result.Variables[0].Read(scene, FillLayer.Error));
            gaps.AddRange(Enumerable.Range(0, values.Length)
                .Where(pixel => Observed.SeaMask[pixel] && !float.IsFinite(Observed.Scenes[scene][pixel]))
                .Select(pixel => ((double)values[pixel] - Truth.Scenes[scene][pixel], (double)errors[pixel])));
        }

        return gaps;
    }

    public double GapRms(FillResult result, int firstScene = 0) => Rms(Gaps(result, firstScene).Select(gap => gap.Error));
}
