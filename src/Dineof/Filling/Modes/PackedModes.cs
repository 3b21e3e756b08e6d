using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Modes;

/// <summary>
/// Modes in the layout and units of a <see cref="PackedField"/>: scene t is about Mean + Σ Spatial[j] Singular[j] Temporal[j][t].
/// </summary>
/// <param name="Mean">The packed map that the modes vary about.</param>
/// <param name="Spatial">Packed maps of unit length.</param>
/// <param name="Singular">The singular values.</param>
/// <param name="Temporal">For each mode, a value for every scene of the field.</param>
/// <param name="FittedScenes">The number of scenes that the singular values stand for.</param>
/// <param name="TotalSquares">Those scenes' sum of squares about the mean.</param>
internal sealed record PackedModes(
    float[] Mean, float[][] Spatial, double[] Singular, double[][] Temporal, int FittedScenes, double TotalSquares)
{
    public int Count => Singular.Length;

    /// <summary>The modes of an SVD of the fitted scenes. The other scenes get amplitudes interpolated in time.</summary>
    public static PackedModes From(TruncatedSvd svd, FillContext context, float[][] anomalies, float[] mean)
    {
        var (spatial, singular, temporal) = svd.Triplets();
        var field = context.Field;
        var fitted = context.Fitted;
        var days = context.FittedDays;
        var squares = context.Workers.Map(fitted.Length, index => SceneProducts.Dot(anomalies[fitted[index]], anomalies[fitted[index]]));
        double[] OnAllDays(double[] mode) => [.. field.Days.Select(day => Spacing.Interpolate(days, mode, day))];
        return new(mean, spatial, singular, [.. temporal.Select(OnAllDays)], fitted.Length, squares.Sum());
    }

    /// <summary>Saved modes in the layout of a field with their units, with no amplitudes yet.</summary>
    public static PackedModes From(ModeSet saved, PackedField field)
    {
        float[] Pack(Func<SpatialModes, FieldPart, int, double> value)
        {
            var packed = new float[field.Width];
            foreach (var (variable, part) in saved.Variables.Zip(field.Parts))
            {
                for (var i = 0; i < part.Count; i++)
                {
                    var known = value(variable, part, part.Pixels[i]);
                    packed[part.Start + i] = double.IsFinite(known) ? (float)known : 0;
                }
            }

            return packed;
        }

        return new(
            Pack((variable, part, pixel) => (variable.Mean[pixel] - part.Offset) / part.Scale),
            [.. Enumerable.Range(0, saved.Count).Select(j => Pack((variable, _, pixel) => variable.Spatial[j][pixel]))],
            saved.SingularValues,
            [.. saved.SingularValues.Select(_ => new double[field.Count])],
            saved.FittedScenes,
            saved.VarianceExplained[0] > 0 ? saved.SingularValues[0] * saved.SingularValues[0] / saved.VarianceExplained[0] : 0);
    }

    /// <summary>The standard deviation of mode j's amplitude.</summary>
    public double AmplitudeDeviation(int j) => Singular[j] / Math.Sqrt(FittedScenes);

    public double[] Amplitudes(int scene) => [.. Singular.Select((value, j) => value * Temporal[j][scene])];

    public void SetAmplitudes(int scene, double[] amplitudes)
    {
        for (var j = 0; j < Count; j++)
        {
            Temporal[j][scene] = Singular[j] > 0 ? amplitudes[j] / Singular[j] : 0;
        }
    }

    /// <summary>Writes the mean plus the modes times their amplitudes, for the packed pixels from <paramref name="start"/> on.</summary>
    public void Rebuild(ReadOnlySpan<double> amplitudes, int start, Span<float> into)
    {
        Mean.AsSpan(start, into.Length).CopyTo(into);
        SceneProducts.Sum(amplitudes, Spatial, start, into, clear: false);
    }

    public ModeSet ToModeSet(IReadOnlyList<FieldPart> parts, Workers workers) => new(
        [.. parts.Select(part => new SpatialModes(
            part.Series.Rows,
            part.Series.Columns,
            part.Variable.Transform,
            part.ToGrid(Mean, part.Offset, part.Scale),
            part.Scale,
            workers.Map(Count, j => part.ToGrid(Spatial[j]))))],
        Singular,
        Temporal,
        [.. Singular.Select(value => TotalSquares > 0 ? Math.Min(1, value * value / TotalSquares) : 0)],
        FittedScenes);
}
