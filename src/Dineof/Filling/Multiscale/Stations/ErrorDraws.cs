using System.Runtime.Intrinsics;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using MathNet.Numerics.Distributions;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>Draws errors that go together, in time and among the stations, as those of a finished fit do.</summary>
/// <param name="part">The main variable.</param>
/// <param name="stations">Those of all variables.</param>
/// <param name="equations">The fit's.</param>
/// <param name="precisions">Those of its surprises.</param>
/// <param name="variances">For each station and gap, that of the fit's own draws.</param>
internal sealed class ErrorDraws(FieldPart part, Station[] stations, Equations equations, float[][] precisions, float[][] variances)
{
    /// <inheritdoc cref="FilledSeries.DrawErrors"/>
    public IEnumerable<float[][]> Sequence(int seed, Workers workers)
    {
        var (solver, random) = (new GapSolver(stations, workers), new Random(seed));
        var none = Array.ConvertAll(precisions, own => new float[own.Length]);
        while (true)
        {
            var solution = solver.Solve(equations, precisions, none, Gaussian, random);
            for (var lane = 1; lane <= GapSolver.DrawsAtOnce; lane++)
            {
                yield return ToScenes(solution, lane);
            }
        }
    }

    private static Vector256<float> Gaussian(Random random)
    {
        float Next() => (float)Normal.Sample(random, 0, 1);
        return Vector256.Create(0, Next(), Next(), Next(), Next(), Next(), Next(), Next());
    }

    private float[][] ToScenes(Vector256<float>[][] solution, int lane)
    {
        var scenes = Array.ConvertAll(precisions[0], _ => new float[part.Series.SeaMask.Length]);
        foreach (var (index, station) in stations.Take(part.Count).Index())
        {
            foreach (var (gap, step) in station.Gaps.Index())
            {
                scenes[step][part.Pixels[index]] = solution[index][gap][lane] / MathF.Sqrt(variances[index][gap] + 1e-20f);
            }
        }

        return scenes;
    }
}
