using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// The observations by which all are judged in one pass, and how much they usually change. An anomaly here is a value less the levels
/// of its pixel and its scene.
/// </summary>
internal sealed record Witnesses
{
    /// <summary>The variable's mean size counts as so many values of each pixel. A judgement.</summary>
    private const float PriorCount = 8;

    /// <summary>Weights w that smooth over about 1/√w pixels.</summary>
    private const float OnePixel = 1, TwoPixels = 0.3f, FivePixels = 0.05f;

    private readonly PackedField _field;
    private readonly GuessedLevels _levels;

    /// <param name="domain">The field, whose observed pixels give the levels.</param>
    /// <param name="masks">Those of them that are heard.</param>
    /// <param name="earlier">Those of the last pass, which this uses up.</param>
    public Witnesses(Domain domain, uint[][] masks, Witnesses? earlier)
    {
        _field = domain.Field;
        _levels = FirstGuess.Find(domain, earlier?.PixelLevels);
        Masks = masks;

        // A lone scene would be its own pixels' levels. Its witnesses are the pixels around, and its anomalies stand in for changes.
        var isAlone = domain.Context is { IsShort: true, Fitted.Length: 1 };
        if (isAlone)
        {
            domain.ExtenderOf(worker: 0).Solve(ExtensionProblem.LowPass(PixelLevels, PixelLevels, TwoPixels));
        }

        UsualChange = MeanSizes(domain.Workers, ofChanges: !isAlone);
        UsualAnomaly = earlier?.UsualAnomaly ?? MeanSizes(domain.Workers, ofChanges: false);
        (SquaredChangeAround, SquaredContrast) = MeasureAround(domain.ExtenderOf(worker: 0));
        UsualChangeOfLevel = [.. _field.Parts.Select((_, part) => MeasureChangeOfLevel(domain.Context.Fitted, part))];
    }

    /// <summary>For each scene, its witnesses.</summary>
    public uint[][] Masks { get; init; }

    public float[] PixelLevels => _levels.OfPixels;

    /// <summary>The mean size of each pixel's anomaly.</summary>
    public float[] UsualAnomaly { get; }

    /// <summary>The mean size of its change from one witness to the next.</summary>
    public float[] UsualChange { get; }

    /// <summary>Its mean square around the pixel: a front that passes nearby may come here too.</summary>
    public float[] SquaredChangeAround { get; }

    /// <summary>How much the pixels' levels vary around each one, which is what a shift of the water would bring.</summary>
    public float[] SquaredContrast { get; }

    /// <summary>For each variable, the usual change of the scenes' levels.</summary>
    public float[] UsualChangeOfLevel { get; }

    public float Level(int scene, int part) => (float)_levels.OfScenes[part][scene];

    /// <summary>The contrast is of the levels between two scales. Finer structure, such as fields and towns, does not move.</summary>
    private (float[] Change, float[] Contrast) MeasureAround(Extender extender)
    {
        var change = Array.ConvertAll(UsualChange, size => size * size);
        float[] contrast = new float[change.Length], broad = new float[change.Length];
        extender.Solve(
            ExtensionProblem.LowPass(change, change, FivePixels),
            ExtensionProblem.LowPass(PixelLevels, contrast, OnePixel),
            ExtensionProblem.LowPass(PixelLevels, broad, FivePixels));
        TensorPrimitives.Subtract(contrast, broad, contrast);
        TensorPrimitives.Multiply(contrast, contrast, contrast);
        extender.Solve(ExtensionProblem.LowPass(contrast, contrast, FivePixels));
        return (change, contrast);
    }

    /// <summary>One bad scene would inflate a mean, so it comes from the upper quartile, which for a Gaussian is 1.44 means.</summary>
    private float MeasureChangeOfLevel(int[] scenes, int part)
    {
        var changes = Array.ConvertAll(Spacing.Steps([.. scenes.Select(scene => (double)Level(scene, part))]), change => (float)change);
        return changes.Length == 0 ? 1 : Ranks.Select(changes, (int)(0.75 * changes.Length)) / 1.44f;
    }

    private float[] MeanSizes(Workers workers, bool ofChanges)
    {
        var sums = new float[_field.Width];
        var counts = new float[_field.Width];
        foreach (var (index, part) in _field.Parts.Index())
        {
            var segments = part.Segments;
            workers.For(segments.Count, (segment, _) => SumSizes(index, segments[segment], ofChanges, sums, counts));

            // Where no pixel is seen twice, the data's own spread stands.
            var count = TensorPrimitives.Sum<float>(part.Of(counts));
            var usual = count > 0 ? TensorPrimitives.Sum<float>(part.Of(sums)) / count : 1;
            TensorPrimitives.Add(part.Of(sums), PriorCount * usual, part.Of(sums));
        }

        TensorPrimitives.Add(counts, PriorCount, counts);
        TensorPrimitives.Divide(sums, counts, sums);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSizes(int part, Segments.Segment at, bool ofChanges, float[] allSums, float[] allCounts)
    {
        var sums = at.Of(allSums).Vectors();
        var counts = at.Of(allCounts).Vectors();
        Span<Vector<float>> last = stackalloc Vector<float>[sums.Length];
        last.Fill(new(ofChanges ? float.NaN : 0));
        var pixelLevels = at.Of(PixelLevels).Vectors();
        for (var scene = 0; scene < _field.Count; scene++)
        {
            var values = at.Of(_field.Values[scene]).Vectors();
            var level = new Vector<float>(Level(scene, part));
            var mask = Masks[scene];
            for (var i = 0; i < sums.Length; i++)
            {
                var isWitness = mask.Lanes(at.Start + (i * Vector<float>.Count));
                var follows = Vector.AndNot(isWitness, Vector.IsNaN(last[i]));
                var anomaly = values[i] - pixelLevels[i] - level;
                sums[i] += Vector.Abs(anomaly - last[i]) & follows;
                counts[i] += Vector<float>.One & follows;
                last[i] = ofChanges ? Vector.ConditionalSelect(isWitness, anomaly, last[i]) : last[i];
            }
        }
    }
}
