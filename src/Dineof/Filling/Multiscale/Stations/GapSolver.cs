using System.Runtime.Intrinsics;
using Dineof.Kernels;
using Draws = System.Runtime.Intrinsics.Vector256<float>;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Finds the values in all gaps that make the weighted squares of the surprises least, by conjugate gradients on BᵀP B. That is lane 0.
/// The other lanes get random surprises to match and no observations, which makes each a draw of the error of lane 0.
/// </summary>
internal sealed class GapSolver(Station[] stations, Workers workers)
{
    /// <summary>The lanes after the first.</summary>
    public const int DrawsAtOnce = 7;

    /// <summary>The iteration ends when a step moves the gaps by less than this share of their variance, or after so many.</summary>
    private const float Tolerance = 1e-4f, MostSteps = 40;

    /// <summary>At every step.</summary>
    private readonly Draws[][] _series = New(stations, one => one.Values.Length), _surprises = New(stations, one => one.Values.Length);

    /// <summary>In the gaps.</summary>
    private readonly Draws[][] _residuals = New(stations, one => one.Gaps.Length), _work = New(stations, one => one.Gaps.Length);

    private readonly long _gaps = stations.Sum(station => (long)station.Gaps.Length);

    /// <summary>Surprises of one size and either sign, which measure a variance better than Gaussian ones do.</summary>
    public static Draws EitherSign(Random random)
    {
        var bits = Vector256.Create(random.Next()) & Vector256.Create(0, 1, 2, 4, 8, 16, 32, 64);
        return Vector256.ConditionalSelect(Vector256.GreaterThan(bits, Vector256<int>.Zero).AsSingle(), Draws.One, -Draws.One);
    }

    /// <summary>B x, for one version of the series.</summary>
    public float[][] Surprises(Equations equations, float[][] series)
    {
        Load(series);
        return workers.Map(stations.Length, station =>
        {
            equations.Apply(station, _series, _surprises[station]);
            return Array.ConvertAll(_surprises[station], surprise => surprise[0]);
        });
    }

    /// <summary>For each station and gap: the anomaly in lane 0, and draws of its error in the others.</summary>
    /// <param name="equations">B.</param>
    /// <param name="precisions">P.</param>
    /// <param name="anomalies">Each station's, with an estimate in its gaps to start from.</param>
    /// <param name="draw">Draws surprises of variance 1.</param>
    /// <param name="random">Seeds those.</param>
    public Draws[][] Solve(Equations equations, float[][] precisions, float[][] anomalies, Func<Random, Draws> draw, Random random)
    {
        var preconditioners =
            workers.Map(stations.Length, index => new Preconditioner(stations[index].Gaps, equations.Uses[index], precisions));
        var solution = Start(equations, precisions, anomalies, draw, random);
        Draws Precondition(int station)
        {
            preconditioners[station].Solve(_residuals[station], _work[station]);
            return Dot(_residuals[station], _work[station]);
        }

        var size = Total(Precondition);
        var kept = Draws.Zero;
        for (var taken = 0; taken < MostSteps; taken++)
        {
            workers.For(stations.Length, (station, _) => Turn(station, kept));
            var length = Ratio(size, Total(station => Weigh(equations, station, precisions[station])));
            var earlier = size;
            size = Total(station =>
            {
                equations.ApplyTransposed(station, _surprises, stations[station].Gaps, _work[station]);
                Advance(station, length, solution[station]);
                return Precondition(station);
            });
            kept = Ratio(size, earlier);
            if (Vector256.LessThanOrEqualAll(length * earlier, Vector256.Create(Tolerance * _gaps)))
            {
                break;
            }
        }

        return solution;
    }

    private static Draws[][] New(Station[] stations, Func<Station, int> length) =>
        Array.ConvertAll(stations, one => new Draws[length(one)]);

    private static Draws Ratio(Draws above, Draws below) =>
        Vector256.ConditionalSelect(Vector256.GreaterThan(below, Draws.Zero), above / below, Draws.Zero);

    private static Draws Dot(Draws[] left, Draws[] right)
    {
        var sum = Draws.Zero;
        for (var index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    private Draws Total(Func<int, Draws> ofStation) => workers.Map(stations.Length, ofStation).Aggregate((sum, own) => sum + own);

    private void Load(float[][] series) => workers.For(stations.Length, (station, _) =>
    {
        for (var step = 0; step < series[station].Length; step++)
        {
            _series[station][step] = Vector256.CreateScalar(series[station][step]);
        }
    });

    /// <summary>
    /// Sets the first residuals, and returns the first solution. From then on the series hold the direction of the search, which is 0 at
    /// the observations.
    /// </summary>
    private Draws[][] Start(Equations equations, float[][] precisions, float[][] anomalies, Func<Random, Draws> draw, Random random)
    {
        Load(anomalies);
        var seeds = Array.ConvertAll(stations, _ => random.Next());
        workers.For(stations.Length, (station, _) =>
        {
            var (surprises, own) = (_surprises[station], new Random(seeds[station]));
            equations.Apply(station, _series, surprises);
            for (var step = 0; step < surprises.Length; step++)
            {
                var drawn = draw(own).WithElement(0, 0);
                surprises[step] = (MathF.Sqrt(precisions[station][step]) * drawn) - (precisions[station][step] * surprises[step]);
            }
        });
        return workers.Map(stations.Length, station =>
        {
            var gaps = stations[station].Gaps;
            equations.ApplyTransposed(station, _surprises, gaps, _residuals[station]);
            var solution = Array.ConvertAll(gaps, step => _series[station][step]);
            Array.Clear(_series[station]);
            return solution;
        });
    }

    /// <summary>The new direction is the preconditioned residual, and so much of the old one.</summary>
    private void Turn(int station, Draws kept)
    {
        var (gaps, direction) = (stations[station].Gaps, _series[station]);
        for (var gap = 0; gap < gaps.Length; gap++)
        {
            direction[gaps[gap]] = _work[station][gap] + (kept * direction[gaps[gap]]);
        }
    }

    /// <summary>Writes P B times the direction, and returns the weighted squares of B times it.</summary>
    private Draws Weigh(Equations equations, int station, float[] precisions)
    {
        var (surprises, squares) = (_surprises[station], Draws.Zero);
        equations.Apply(station, _series, surprises);
        for (var step = 0; step < surprises.Length; step++)
        {
            var weighted = precisions[step] * surprises[step];
            squares += weighted * surprises[step];
            surprises[step] = weighted;
        }

        return squares;
    }

    private void Advance(int station, Draws length, Draws[] solution)
    {
        var gaps = stations[station].Gaps;
        for (var gap = 0; gap < gaps.Length; gap++)
        {
            solution[gap] += length * _series[station][gaps[gap]];
            _residuals[station][gap] -= length * _work[station][gap];
        }
    }
}
