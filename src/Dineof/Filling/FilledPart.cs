using System.Numerics.Tensors;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Packing;
using Dineof.Filling.Preparation;
using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>One variable of a finished fit. Maps are put back on the grid and into the data's units as they are read, not stored.</summary>
internal sealed class FilledPart(FillContext context, int index, Assessment assessment, float[][]? scores) : IFilledField
{
    private readonly PackedField _field = context.Field;
    private readonly FieldPart _part = context.Field.Parts[index];
    private readonly FillOptions _options = context.Options;
    private readonly HashSet<int> _unconstrained = [.. context.UnconstrainedScenes(index)];

    private readonly float _observationError = (float)(context.Options.ReconstructObserved
        ? Math.Sqrt(assessment.Residuals.Noise[index])
        : assessment.ObservationError(index));

    public int Rows => _part.Series.Rows;

    public int Columns => _part.Series.Columns;

    public int Count => _field.Count;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        var band = new Band(_part, firstRow, into.Length);
        into.Fill(float.NaN);
        switch (layer)
        {
            case FillLayer.Value when _options.ReconstructObserved:
                ScatterValues(scene, Rebuild(assessment.Modes.Amplitudes(scene), band), band, into);
                break;
            case FillLayer.Value:
                ScatterValues(scene, _field.Values[scene].AsSpan(_part.Start + band.First), band, into);
                KeepObservations(scene, band, into);
                break;
            case FillLayer.Error:
                ReadErrors(scene, band, into);
                break;
            case FillLayer.OutlierScore:
                for (var i = band.First; i < band.End && scores is not null; i++)
                {
                    into[band.Place(i)] = scores[scene][_part.Start + i];
                }

                break;
            case FillLayer.OiAnalysis:
                ScatterValues(scene, Rebuild(assessment.Solutions[scene].Amplitudes(assessment.Inflation), band), band, into);
                break;
            case FillLayer.OiError:
                ReadOiErrors(scene, band, into);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(layer));
        }
    }

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        var band = new Band(_part, firstRow, into.Length);
        var (observed, counts, score) = (_field.Observed[scene], assessment.Residuals.PixelCounts, scores?[scene]);
        var gap = PixelStatus.Filled | (_unconstrained.Contains(scene) ? PixelStatus.Unconstrained : 0);
        var threshold = _options.Outliers.Threshold;
        into.Fill(PixelStatus.Land);
        for (var i = band.First; i < band.End; i++)
        {
            var pixel = _part.Start + i;
            var status = observed.Has(pixel) ? PixelStatus.None : counts[pixel] > 0 ? gap : gap | PixelStatus.Unconstrained;
            into[band.Place(i)] = score?[pixel] > threshold ? status | PixelStatus.Outlier : status;
        }
    }

    private float[] Rebuild(double[] amplitudes, Band band)
    {
        var values = new float[band.End - band.First];
        assessment.Modes.Rebuild(amplitudes, _part.Start + band.First, values);
        return values;
    }

    /// <summary>Undoes the preparation of a band's packed values, and puts them on the grid within the user's bounds.</summary>
    private void ScatterValues(int scene, ReadOnlySpan<float> packed, Band band, Span<float> into)
    {
        var lowest = (float)(_part.Variable.Minimum ?? double.NegativeInfinity);
        var highest = (float)(_part.Variable.Maximum ?? double.PositiveInfinity);
        Span<double> buffer = stackalloc double[PreparedSeries.Batch];
        for (var first = band.First; first < band.End; first += buffer.Length)
        {
            var values = buffer[..Math.Min(buffer.Length, band.End - first)];
            TensorPrimitives.ConvertChecked(packed.Slice(first - band.First, values.Length), values);
            _part.Prepared.Undo(scene, first, values);
            for (var i = 0; i < values.Length; i++)
            {
                into[band.Place(first + i)] = float.ClampNative((float)values[i], lowest, highest);
            }
        }
    }

    /// <summary>Observations come from the input itself, as packing and unpacking would round them.</summary>
    private void KeepObservations(int scene, Band band, Span<float> into)
    {
        var (given, observed) = (_part.Series.Scenes[scene], _field.Observed[scene]);
        for (var i = band.First; i < band.End; i++)
        {
            if (observed.Has(_part.Start + i))
            {
                into[band.Place(i)] = given[_part.Pixels[i]];
            }
        }
    }

    private void ReadErrors(int scene, Band band, Span<float> into)
    {
        var (errors, values, observed) = (assessment.Errors[scene], _field.Values[scene], _field.Observed[scene]);
        var rebuilt = _options.ReconstructObserved ? Rebuild(assessment.Modes.Amplitudes(scene), band) : null;
        for (var i = band.First; i < band.End; i++)
        {
            // The errors were calibrated for the fill, so where the modes' value is given instead, its distance from the fill is added.
            var pixel = _part.Start + i;
            var error = observed.Has(pixel) ? _observationError
                : rebuilt is null ? errors[pixel]
                : float.Hypot(errors[pixel], values[pixel] - rebuilt[i - band.First]);
            into[band.Place(i)] = (float)(error * _part.Scale);
        }
    }

    private void ReadOiErrors(int scene, Band band, Span<float> into)
    {
        var first = band.First - (band.First % Panel.PixelBlock);
        var variance = new float[Panel.PadPixels(band.End - first)];
        var tiles = new SceneSolution.Tiles(assessment.Modes.Count);
        assessment.Solutions[scene].Whiten(assessment.Inflation, tiles);
        assessment.Solutions[scene].Variance(_part.Start + first, variance, tiles);
        for (var i = band.First; i < band.End; i++)
        {
            into[band.Place(i)] = (float)(Math.Sqrt(variance[i - first]) * _part.Scale);
        }
    }

    /// <summary>The packed pixels of some rows, and their places in a buffer that holds those rows.</summary>
    private readonly struct Band
    {
        private readonly int[] _pixels;
        private readonly int _origin;

        public Band(FieldPart part, int firstRow, int length)
        {
            (_pixels, _origin) = (part.Pixels, firstRow * part.Series.Columns);
            (First, End) = part.Band(firstRow, Math.Min(length / part.Series.Columns, part.Series.Rows - firstRow));
        }

        public int First { get; }

        public int End { get; }

        public int Place(int i) => _pixels[i] - _origin;
    }
}
