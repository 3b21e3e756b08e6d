using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Errors;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Outliers;

namespace Dineof.Filling.OutlierDetection;

/// <summary>One worker's scoring by the three tests of Alvera-Azcárate et al. (2012). The constants are judgements.</summary>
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

    /// <summary>The OI variance counts as at most this share of a pixel's residual variance, to keep μ² - P positive.</summary>
    private const float LargestOiShare = 0.75f;

    /// <summary>A scene's own spread counts as at least this share of the expected one.</summary>
    private const float LeastSceneSpread = 0.25f;

    /// <summary>
    /// A front that has moved stands out from the local median too, but has no <see cref="Vicinity.Excess"/> over the pixels along it.
    /// So the local score is held to this many times that excess.
    /// </summary>
    private const float ExcessAllowance = 2;

    /// <summary>Local scores under this are not worth that second look.</summary>
    private const float Suspicious = 3;

    private readonly LocalMedian?[] _medians = [.. grids.Select(grid => grid is null ? null : new LocalMedian(grid))];
    private readonly Vicinity?[] _vicinities = [.. grids.Select(grid => grid is null ? null : new Vicinity(grid))];
    private readonly float[] _standardised = new float[field.Width];
    private readonly float[] _scores = new float[field.Width];
    private readonly float[] _expected = new float[Segments.Longest];
    private readonly RobustSpread _robust = new();

    /// <summary>Scores the observations of some of the variables in one scene.</summary>
    public void Score(SceneView view, IEnumerable<int> parts, OutlierScores into)
    {
        foreach (var at in new Segments(0, field.Width))
        {
            // The expected spread of a residual is √(μ² - P), with the pixel's own μ².
            Span<float> variance = at.Of(view.Residuals.PixelVariance), expected = _expected.AsSpan(0, at.Length);
            TensorPrimitives.Multiply(variance, LargestOiShare, expected);
            TensorPrimitives.Min(at.Of(view.OiVariance), expected, expected);
            TensorPrimitives.Subtract(variance, expected, expected);
            TensorPrimitives.Max(expected, LeastSpread * LeastSpread, expected);
            TensorPrimitives.Sqrt(expected, expected);
            TensorPrimitives.Divide(at.Of(view.Residual), expected, at.Of(_standardised));
            if (pixelMeans is not null)
            {
                TensorPrimitives.Subtract(at.Of(field.Values[view.Scene]), at.Of(pixelMeans), at.Of(view.Spare));
            }
        }

        var observed = field.TrulyObserved(view.Scene);
        foreach (var index in parts)
        {
            var part = field.Parts[index];
            var measured = part.Variable.IsGridded ? _robust.Of(_standardised, observed, part) : null;
            var (centre, spread) = measured ?? (0, 1);
            foreach (var at in part.Segments)
            {
                TensorPrimitives.Subtract(at.Of(_standardised), centre, at.Of(_standardised));
                TensorPrimitives.Divide(at.Of(_standardised), Math.Max(spread, LeastSceneSpread), at.Of(_standardised));
            }

            if (_medians[index] is { } medians && _vicinities[index] is { } around)
            {
                ScoreGrid(view, observed, part, medians, around, (float)Math.Sqrt(view.Residuals.Noise[index]), _scores);
            }
            else
            {
                TensorPrimitives.Abs(part.Of(_standardised), part.Of(_scores));
            }

            into.Write(view.Scene, part, _scores, observed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScoreGrid(
        SceneView view, uint[] observed, FieldPart part, LocalMedian medians, Vicinity around, float noise, float[] scores)
    {
        var start = part.Start;
        medians.Load(pixelMeans is null ? view.Residual : view.Spare, observed);
        around.Load(field.Values[view.Scene], observed);
        foreach (var pixel in new SetBits(observed, start, part.Length))
        {
            scores[pixel] = medians.DepartureAt(pixel - start);
        }

        var spread = Math.Max(LeastSpread, _robust.Of(scores, observed, part)?.Spread ?? noise);
        var total = options.EofWeight + options.MedianWeight + options.ProximityWeight;
        var eof = (float)(options.EofWeight / total);
        var median = (float)(options.MedianWeight / total);
        var proximity = (float)(options.ProximityWeight / total);
        foreach (var pixel in new SetBits(observed, start, part.Length))
        {
            var local = Math.Abs(scores[pixel]) / spread;
            if (local > Suspicious)
            {
                var excess = around.Excess(pixel - start, float.CopySign(1, scores[pixel]));
                local = Math.Clamp(ExcessAllowance * excess / spread, Suspicious, local);
            }

            var edge = around.TouchesCloud(pixel - start) ? ProximityScore : 0;
            scores[pixel] = (eof * Math.Abs(_standardised[pixel])) + (median * local) + (proximity * edge);
        }
    }
}
