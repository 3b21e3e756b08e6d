using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Kriging;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Analysing;

/// <summary>
/// The error of the analysis. Let v be the variance with which the other scenes predict a value, and N the nugget in it. At an
/// observation N (1 - N/v) is left. In a gap the fill's own variance σ² is added: the share (1 - N/v)² of it up to v, and all beyond.
/// So where σ² has reached v, the analysis errs as the fill does, less the nugget.
/// </summary>
internal sealed class AnalysisErrors(PackedField field, KrigedGaps gaps, IReadOnlyList<TimeModel> models, ShortMaps into)
{
    /// <summary>For each covariance of the models.</summary>
    private readonly Dictionary<TimeCovariance, TransientFilters> _filters = models
        .SelectMany(model => new[] { model.Level, model.Broad, model.Fine }).OfType<TimeCovariance>().Distinct()
        .ToDictionary(scale => scale, scale => new TransientFilters(scale, field.Days));

    /// <param name="scene">The scene's number.</param>
    /// <param name="ofFill">The errors of its gaps.</param>
    public void Write(int scene, float[] ofFill)
    {
        foreach (var (part, model) in field.Parts.Zip(models).Where(pair => pair.First.Variable.IsGridded))
        {
            Write(scene, part, model, ofFill);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(int scene, FieldPart part, TimeModel model, float[] ofFill)
    {
        // These are the variances in a complete series. Gaps in the other scenes raise a pixel's.
        float Variance(TimeCovariance? scale) => scale is null ? 0 : (float)_filters[scale].For(scene).VarianceFromOthers;
        Vector<float> levelNugget = new((float)model.Level.Nugget), levelVariance = new(Variance(model.Level));
        var pixelNugget = new Vector<float>((float)model.PixelVariogram(days: 0));
        var leastVariance = new Vector<float>(Variance(model.Broad) + Variance(model.Fine));
        var levelLeft = levelNugget * (Vector<float>.One - (levelNugget / levelVariance));
        var observed = field.Observed[scene];
        Span<float> errors = stackalloc float[Segments.Longest];
        foreach (var at in part.Segments)
        {
            for (var pixel = at.Start; pixel < at.Start + at.Length; pixel += Vector<float>.Count)
            {
                // A pixel whose misses exceed the model's is taken to do so in all their parts.
                var factor = new Vector<float>(gaps.VarianceFactors, pixel);
                var spread = Widen.ShortFloats(gaps.Spreads[scene], pixel);
                var nugget = pixelNugget * factor;
                var variance = (Vector.MaxNative(spread * spread, leastVariance) * factor) + new Vector<float>(1e-30f);
                var left = Vector.Abs((nugget * (Vector<float>.One - (nugget / variance))) + levelLeft);

                var whole = variance + levelVariance;
                var kept = Vector<float>.One - ((nugget + levelNugget) / whole);
                var ofGap = Vector.AndNot(new Vector<float>(ofFill, pixel) * new Vector<float>(ofFill, pixel), observed.Lanes(pixel));
                var upToWhole = Vector.MinNative(ofGap, whole);
                Vector.SquareRoot(left + (kept * kept * upToWhole) + (ofGap - upToWhole)).CopyTo(errors[(pixel - at.Start)..]);
            }

            into.Write(scene, at.Start, errors[..at.Length]);
        }
    }
}
