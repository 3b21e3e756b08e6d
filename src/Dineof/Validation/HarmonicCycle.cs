using System.Numerics.Tensors;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>Each pixel's mean and two harmonics of the day or the year, by least squares. It states no error.</summary>
internal sealed class HarmonicCycle
{
    private const int Terms = 5;
    private const double Year = 365.2425;

    /// <summary>Draws each term to zero, which keeps the cycle tame in a season that is never seen. A judgement.</summary>
    private const double Ridge = 0.5;

    /// <summary>For each scene, the terms, and each one's product with each.</summary>
    private readonly double[][] _terms, _products;
    private readonly float[] _weights;

    private HarmonicCycle(SceneSeries series, double period)
    {
        var moments = new PixelMoments(series, new double[series.Count]);
        _terms = [.. series.Days.Select(day => TermsAt(2 * (day - series.Days[0]) / period))];
        _products = Array.ConvertAll(_terms, terms => terms.SelectMany(one => terms.Select(other => one * other)).ToArray());
        _weights = new float[(long)series.SeaMask.Length * Terms];
        foreach (var pixel in Enumerable.Range(0, series.SeaMask.Length).Where(pixel => series.SeaMask[pixel]))
        {
            Fit(series, pixel, moments.Mean(pixel));
        }
    }

    /// <summary>The pixels' means alone, where no cycle is named and the series spans none that its steps resolve.</summary>
    public static Estimator Of(SceneSeries series, MeanCycle named = MeanCycle.Auto)
    {
        var days = named == MeanCycle.Day ? 1 : named == MeanCycle.Year ? Year : Period(series.Days);
        return days is { } period ? new HarmonicCycle(series, period).Estimate : PixelMoments.MeanOf(series);
    }

    /// <summary>The year if the series spans one, else the day, in days. Two harmonics need five steps to a period.</summary>
    private static double? Period(IReadOnlyList<double> days)
    {
        var step = Spacing.MedianStep(days) ?? double.PositiveInfinity;
        bool Holds(double period) => Terms * step <= period && days[^1] - days[0] + (2 * step) >= period;
        return Holds(Year) ? Year : Holds(1) ? 1 : null;
    }

    private static double[] TermsAt(double halfTurns) =>
        [1, double.CosPi(halfTurns), double.SinPi(halfTurns), double.CosPi(2 * halfTurns), double.SinPi(2 * halfTurns)];

    private Estimates Estimate(int scene, int[] pixels)
    {
        float At(int pixel) => (float)_terms[scene].Select((term, j) => term * _weights[((long)pixel * Terms) + j]).Sum();
        return new(Array.ConvertAll(pixels, At), Array.ConvertAll(pixels, _ => float.NaN));
    }

    private void Fit(SceneSeries series, int pixel, double mean)
    {
        var normal = new double[Terms * Terms];
        var weights = new double[Terms];
        for (var scene = 0; scene < series.Count; scene++)
        {
            if (series.IsClear(scene, pixel))
            {
                TensorPrimitives.MultiplyAdd(_terms[scene], series.Scenes[scene][pixel] - mean, weights, weights);
                TensorPrimitives.Add(normal, _products[scene], normal);
            }
        }

        for (var i = 0; i < Terms; i++)
        {
            normal[(i * Terms) + i] += Ridge;
        }

        DenseAlgebra.Cholesky(normal, Terms);
        DenseAlgebra.CholeskySolve(normal, Terms, weights);
        weights[0] += mean;
        for (var i = 0; i < Terms; i++)
        {
            _weights[((long)pixel * Terms) + i] = (float)weights[i];
        }
    }
}
