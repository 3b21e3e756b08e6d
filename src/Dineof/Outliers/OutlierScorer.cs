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

    /// <summary>A front that has moved stands out from the pixel means too, so this many times the excess caps the local score.</summary>
    private const float ExcessAllowance = 2;

    /// <summary>Local scores under this are not worth that second look.</summary>
    private const float Suspicious = 3;

    private readonly LocalMedian?[] _medians = [.. grids.Select(grid => grid is null ? null : new LocalMedian(grid))];
    private readonly Vicinity?[] _vicinities = [.. grids.Select(grid => grid is null ? null : new Vicinity(grid))];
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
            if (_medians[index] is { } medians && _vicinities[index] is { } around)
            {
                ScoreGrid(view, part, medians, around, (float)Math.Sqrt(view.Residuals.Noise[index]), scores);
                continue;
            }

            foreach (var pixel in Enumerable.Range(part.Start, part.Count).Where(view.Observed.Has))
            {
                scores[pixel] = Math.Abs(_standardised[pixel]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreGrid(SceneView view, FieldPart part, LocalMedian medians, Vicinity around, float noise, float[] scores)
    {
        var (observed, start, count) = (view.Observed, part.Start, part.Count);
        medians.Load(pixelMeans is null ? view.Residual : view.Spare, observed);
        around.Load(field.Values[view.Scene], observed);
        for (var i = 0; i < count; i++)
        {
            if (observed.Has(start + i))
            {
                scores[start + i] = medians.DepartureAt(i);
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
                    var excess = around.Excess(i, float.CopySign(1, scores[start + i]));
                    local = Math.Clamp(ExcessAllowance * excess / spread, Suspicious, local);
                }

                var edge = around.TouchesCloud(i) ? ProximityScore : 0;
                scores[start + i] = (eof * Math.Abs(_standardised[start + i])) + (median * local) + (proximity * edge);
            }
        }
    }
}
