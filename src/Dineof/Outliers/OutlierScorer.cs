using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Errors;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Outliers;

/// <summary>One worker's scoring of observations by the three tests of Alvera-Azcárate et al. (2012).</summary>
/// <param name="field">The filled field.</param>
/// <param name="grids">Each variable's grid; null for stations, which have only the EOF test.</param>
/// <param name="pixelMeans">
/// What the local test takes away first, so that a warm bay is no outlier. The modes would do that better, but those of a short series
/// absorb the outliers themselves. Null where the modes come from other scenes, and so can be used.
/// </param>
/// <param name="options">The tests' weights.</param>
internal sealed class OutlierScorer(PackedField field, PaddedGrid?[] grids, float[]? pixelMeans, OutlierOptions options)
{
    /// <summary>What lying next to a cloud scores, in robust standard deviations.</summary>
    private const float ProximityScore = 3;

    /// <summary>No spread counts as smaller than this share of the data's, so that rounding in a flat field is no outlier.</summary>
    private const float LeastSpread = 0.01f;

    /// <summary>
    /// A front that has moved stands out from the pixel means but not from its neighbours, so this many times the raw score caps the local
    /// one.
    /// </summary>
    private const float RawAllowance = 1.5f;

    /// <summary>
    /// For that raw score, the spread is at least this share of the window's interquartile range, which is wide across a front.
    /// </summary>
    private const float RangeShare = 0.2f;

    /// <summary>Local scores under this are not worth that second look.</summary>
    private const float Suspicious = 3;

    private readonly Neighbourhood?[] _neighbourhoods = [.. grids.Select(grid => grid is null ? null : new Neighbourhood(grid))];
    private readonly float[] _standardised = new float[field.Width];
    private readonly float[] _expected = new float[field.Width];
    private readonly RobustSpread _robust = new();

    /// <summary>Writes the score of each observation, and NaN in the gaps.</summary>
    public void Score(SceneView view, float[] scores)
    {
        // The expected spread of a residual is √(μ² - P), with the pixel's own μ², and P held under it.
        var variance = view.Residuals.PixelVariance;
        TensorPrimitives.Multiply(variance, 0.75f, _expected);
        TensorPrimitives.Min<float>(view.OiVariance, _expected, _expected);
        TensorPrimitives.Subtract<float>(variance, _expected, _expected);
        TensorPrimitives.Max(_expected, LeastSpread * LeastSpread, _expected);
        TensorPrimitives.Sqrt<float>(_expected, _expected);
        TensorPrimitives.Divide<float>(view.Residual, _expected, _standardised);
        if (pixelMeans is not null)
        {
            TensorPrimitives.Subtract<float>(field.Values[view.Scene], pixelMeans, view.Spare);
        }

        Array.Fill(scores, float.NaN);
        foreach (var (index, part) in field.Parts.Index())
        {
            var (centre, spread) = (part.Variable.IsGridded ? _robust.Of(_standardised, view.Observed, part) : null) ?? (0, 1);
            TensorPrimitives.Subtract(part.Of(_standardised), centre, part.Of(_standardised));
            TensorPrimitives.Divide(part.Of(_standardised), Math.Max(spread, 0.25f), part.Of(_standardised));
            if (_neighbourhoods[index] is { } around)
            {
                ScoreGrid(view, part, around, (float)Math.Sqrt(view.Residuals.Noise[index]), scores);
                continue;
            }

            foreach (var pixel in Enumerable.Range(part.Start, part.Count).Where(view.Observed.Has))
            {
                scores[pixel] = Math.Abs(_standardised[pixel]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreGrid(SceneView view, FieldPart part, Neighbourhood around, float noise, float[] scores)
    {
        var (observed, start, count) = (view.Observed, part.Start, part.Count);
        around.Anomalies.Load(pixelMeans is null ? view.Residual : view.Spare, observed);
        around.Values.Load(field.Values[view.Scene], observed);
        around.LoadClouds(observed);
        for (var i = 0; i < count; i++)
        {
            if (observed.Has(start + i))
            {
                scores[start + i] = around.Anomalies.At(i).Departure;
            }
        }

        var spread = Math.Max(LeastSpread, _robust.Of(scores, observed, part)?.Spread ?? noise);
        var total = options.EofWeight + options.MedianWeight + options.ProximityWeight;
        var (eof, median, proximity) =
            ((float)(options.EofWeight / total), (float)(options.MedianWeight / total), (float)(options.ProximityWeight / total));
        for (var i = 0; i < count; i++)
        {
            if (observed.Has(start + i))
            {
                var local = Math.Abs(scores[start + i]) / spread;
                if (local > Suspicious)
                {
                    var (departure, range) = around.Values.At(i);
                    local = Math.Clamp(RawAllowance * Math.Abs(departure) / Math.Max(spread, RangeShare * range), Suspicious, local);
                }

                var edge = around.TouchesCloud(i) ? ProximityScore : 0;
                scores[start + i] = (eof * Math.Abs(_standardised[start + i])) + (median * local) + (proximity * edge);
            }
        }
    }

    private sealed class Neighbourhood(PaddedGrid grid)
    {
        private readonly bool[] _clouds = new bool[grid.Length];

        public LocalQuartiles Anomalies { get; } = new(grid);

        public LocalQuartiles Values { get; } = new(grid);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void LoadClouds(uint[] observed)
        {
            var (start, places) = (grid.Part.Start, grid.Places);
            for (var i = 0; i < places.Length; i++)
            {
                _clouds[places[i]] = !observed.Has(start + i);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TouchesCloud(int pixel)
        {
            var (clouds, at) = (_clouds, grid.Places[pixel]);
            var (above, below) = (at - grid.Stride, at + grid.Stride);
            return clouds[above - 1] | clouds[above] | clouds[above + 1] | clouds[at - 1]
                | clouds[at + 1] | clouds[below - 1] | clouds[below] | clouds[below + 1];
        }
    }
}
