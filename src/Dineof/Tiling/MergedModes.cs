using System.Numerics.Tensors;
using Dineof.Eofs.Solver;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>
/// The leading modes of merged variables over their whole grids, as each tile's own modes end at its edge. The time vectors V come
/// from a sample of the pixels. One more pass gives XV at every pixel, and its SVD the modes, so U S Vᵀ is exactly the projection of
/// the field X on V, whatever the sample.
/// </summary>
internal static class MergedModes
{
    public static ModeSet Of(
        IReadOnlyList<MergeSurvey> surveys, IReadOnlyList<Transform> transforms, int count, Workers workers, CancellationToken cancellation)
    {
        var scenes = surveys[0].Field.Count;
        double[] scales = [.. surveys.Select(StandardDeviation)];
        var times = TimeVectors(surveys, scales, count, workers);
        float[][][] maps = [.. surveys.Zip(scales, (survey, scale) => Project(survey, scale, times, workers, cancellation))];

        // The SVD of XV, from the products of its few columns.
        var order = times.Length;
        var products =
            workers.Map(order * order, pair => maps.Sum(variable => SceneProducts.Dot(variable[pair / order], variable[pair % order])));
        var (squares, eigenvectors) = DenseAlgebra.SymmetricEigen(products, order);
        double[] singular = [.. squares.Select(square => Math.Sqrt(Math.Max(0, square)))];
        double[][] rotations = [.. eigenvectors.Chunk(order)];
        double[][] toUnitModes = [.. rotations.Zip(singular, (weights, value) => Vectors.Scaled(weights, value > 0 ? 1 / value : 0))];
        foreach (var (survey, variable) in surveys.Zip(maps))
        {
            Rotate(variable, toUnitModes, survey.Map.Sea);
        }

        // The sign rule of an untiled fill: each pattern's largest value is positive.
        foreach (var j in Enumerable.Range(0, order).Where(j => maps.Select(variable => Largest(variable[j])).MaxBy(Math.Abs) < 0))
        {
            Array.ForEach(maps, variable => TensorPrimitives.Negate<float>(variable[j], variable[j]));
            rotations[j] = Vectors.Scaled(rotations[j], -1);
        }

        var total = surveys.Zip(scales, (survey, scale) => survey.Squares / (scale * scale)).Sum();
        return new(
            [.. surveys.Select(
                (survey, v) => new SpatialModes(survey.Map.Rows, survey.Map.Columns, transforms[v], survey.Mean, scales[v], maps[v]))],
            singular,
            [.. rotations.Select(weights => Vectors.Combine(times, weights))],
            [.. singular.Select(value => total > 0 ? Math.Min(1, value * value / total) : 0)],
            scenes);
    }

    /// <summary>1 for a field that never changes.</summary>
    private static double StandardDeviation(MergeSurvey survey) =>
        survey.Squares > 0 ? Math.Sqrt(survey.Squares / survey.Field.Count / survey.Map.Sea.AsSpan().Count(true)) : 1;

    private static float Largest(float[] map) => map.Aggregate(0f, float.MaxMagnitudeNumber);

    /// <summary>At least one, even for a field that never changes.</summary>
    private static double[][] TimeVectors(IReadOnlyList<MergeSurvey> surveys, double[] scales, int count, Workers workers)
    {
        var matrix = new DataMatrix([.. surveys.SelectMany(survey => survey.Sample)])
        {
            ChannelFactors = [.. surveys.SelectMany((survey, v) => Enumerable.Repeat(1 / scales[v], survey.Sample.Length))],
        };
        return EofSolver.Solve(matrix, count, workers, tolerance: 1e-5).Vectors is [_, ..] vectors
            ? vectors
            : [[.. Enumerable.Repeat(1 / Math.Sqrt(matrix.Steps), matrix.Steps)]];
    }

    private static float[][] Project(MergeSurvey survey, double scale, double[][] times, Workers workers, CancellationToken cancellation)
    {
        float[][] maps = [.. times.Select(_ => new float[survey.Mean.Length])];
        workers.For(survey.Bands.Count, (index, _) =>
        {
            var band = survey.Bands[index];
            float[] mean = [.. survey.Mean[band].Select(value => float.IsNaN(value) ? 0 : value)];
            var values = new float[mean.Length];
            var status = new PixelStatus[mean.Length];
            for (var scene = 0; scene < survey.Field.Count; scene++)
            {
                cancellation.ThrowIfCancellationRequested();
                survey.ReadTransformed(scene, band, values, status);
                TensorPrimitives.Subtract<float>(values, mean, values);
                for (var j = 0; j < maps.Length; j++)
                {
                    TensorPrimitives.MultiplyAdd(values, (float)(times[j][scene] / scale), maps[j].AsSpan(band), maps[j].AsSpan(band));
                }
            }
        });
        return maps;
    }

    /// <summary>Replaces map j by Σ rotations[j][i] map i, in place, and puts NaN on land.</summary>
    private static void Rotate(float[][] maps, double[][] rotations, bool[] sea)
    {
        var before = new double[maps.Length];
        for (var pixel = 0; pixel < sea.Length; pixel++)
        {
            for (var j = 0; j < maps.Length; j++)
            {
                before[j] = maps[j][pixel];
            }

            for (var j = 0; j < maps.Length; j++)
            {
                maps[j][pixel] = sea[pixel] ? (float)TensorPrimitives.Dot<double>(rotations[j], before) : float.NaN;
            }
        }
    }
}
