using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>Fits each station's mean, two harmonics of each cycle that the stations show, and the spread about those.</summary>
internal sealed class Normals
{
    /// <summary>An estimate counts as this much of an observation, so it decides only the seasons that a station has never seen.</summary>
    private const float WeightOfFills = 0.05f;

    /// <summary>A cycle has so many times the power of the periods beside it, which are shorter and longer by this factor.</summary>
    private const double LeastProminence = 2, Beside = 1.3;

    /// <summary>The usual spread of a variable's stations counts as so many observations of each. All these are judgements.</summary>
    private const double PriorCount = 4;

    private const float LeastScale = 1e-4f;

    private readonly FillContext _context;
    private readonly Station[] _stations;

    /// <summary>For each variable, a constant, and the cosines and sines of its cycles.</summary>
    private readonly float[][][] _waves;

    /// <param name="context">The field, for its times.</param>
    /// <param name="stations">The stations, with a first guess in their gaps.</param>
    public Normals(FillContext context, Station[] stations)
    {
        (_context, _stations) = (context, stations);
        var periods = Cycles.Candidates(context.Options.Cycle, context.Field.Days).Where(period => period > 0);
        bool IsKept(int part, double period) => context.Options.Cycle != MeanCycle.Auto || Prominence(part, period) > LeastProminence;
        double[][] kept = [.. context.Field.Parts.Select((_, part) => periods.Where(period => IsKept(part, period)).ToArray())];
        _waves = Array.ConvertAll(kept, own => Waves([.. own.SelectMany(period => new[] { period, period / 2 })]));
        CycleDays = kept[0].LastOrDefault();
    }

    /// <summary>The main variable's longest cycle; 0 for none.</summary>
    public double CycleDays { get; }

    /// <summary>Sets every station's normal and scale.</summary>
    public void Fit()
    {
        var squares = _context.Workers.Map(_stations.Length, index =>
        {
            var station = _stations[index];
            var waves = _waves[station.Part];
            Add(Amplitudes(station, station.Values, waves), waves, 1, station.Normal);
            return station.Seen.Sum(step => Math.Pow(station.Values[step] - station.Normal[step], 2));
        });
        foreach (var ofPart in _stations.Zip(squares).GroupBy(each => each.First.Part))
        {
            float[] own = [.. ofPart.Where(each => each.Second > 0).Select(each => (float)(each.Second / each.First.Seen.Length))];
            var usual = own.Length > 0 ? Ranks.Select(own, own.Length / 2) : 1;
            foreach (var (station, sum) in ofPart)
            {
                // Stations may differ a hundredfold, so it is the logarithms that are weighed.
                var ownShare = sum > 0 || station.Seen.Length > PriorCount ? station.Seen.Length / (station.Seen.Length + PriorCount) : 0;
                var variance = usual * Math.Pow(sum / Math.Max(1, station.Seen.Length) / usual, ownShare);
                station.Scale = Math.Max(LeastScale, (float)Math.Sqrt(variance));
            }
        }
    }

    private static void Add(double[] amplitudes, float[][] waves, int sign, float[] series)
    {
        foreach (var (amplitude, wave) in amplitudes.Zip(waves))
        {
            TensorPrimitives.MultiplyAdd(wave, (float)(sign * amplitude), series, series);
        }
    }

    /// <summary>Weighted least squares. A wave that the times cannot tell from the others gets no amplitude.</summary>
    private static double[] Amplitudes(Station station, float[] series, float[][] waves)
    {
        var weights = Array.ConvertAll(station.IsObserved, isObserved => isObserved ? 1 : WeightOfFills);
        var ridge = 1e-3 * TensorPrimitives.Sum<float>(weights);
        var (normal, amplitudes) = (new double[waves.Length * waves.Length], new double[waves.Length]);
        var weighted = new float[series.Length];
        for (var a = 0; a < waves.Length; a++)
        {
            TensorPrimitives.Multiply(waves[a], weights, weighted);
            amplitudes[a] = SceneProducts.Dot(weighted, series);
            for (var b = 0; b <= a; b++)
            {
                normal[(a * waves.Length) + b] = normal[(b * waves.Length) + a] = SceneProducts.Dot(weighted, waves[b]);
            }

            normal[(a * waves.Length) + a] += a > 0 ? ridge : 0;
        }

        DenseAlgebra.Cholesky(normal, waves.Length);
        DenseAlgebra.CholeskySolve(normal, waves.Length, amplitudes);
        return amplitudes;
    }

    /// <summary>The geometric mean, over a variable's stations, of the power at a period over that beside it.</summary>
    private double Prominence(int part, double period)
    {
        var stations = Array.FindAll(_stations, station => station.Part == part);
        float[][] own = Waves([period]), beside = Waves([period * Beside, period / Beside]);
        var logs = _context.Workers.Map(stations.Length, index =>
        {
            var station = stations[index];
            var amplitudes = Amplitudes(station, station.Values, own);
            float[] rest = [.. station.Values];
            Add(amplitudes, own, -1, rest);
            static double Power(double[] amplitudes) => amplitudes.Skip(1).Average(amplitude => amplitude * amplitude) + 1e-12;
            return Math.Log(Power(amplitudes) / Power(Amplitudes(station, rest, beside)));
        });
        return Math.Exp(logs.Average());
    }

    private float[][] Waves(double[] periods)
    {
        float[] Wave(Func<double, double> height) => [.. _context.Field.Days.Select(day => (float)height(day))];
        float[][] Pair(double period) => [Wave(day => double.CosPi(2 * day / period)), Wave(day => double.SinPi(2 * day / period))];
        return [Wave(_ => 1), .. periods.SelectMany(Pair)];
    }
}
