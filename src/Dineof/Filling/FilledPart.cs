using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Filling.Preparation;
using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>One variable of a finished fit. Maps are put back on the grid and into the data's units as they are read, not stored.</summary>
internal sealed class FilledPart : IFilledField
{
    private readonly FieldPart _part;
    private readonly FillOptions _options;
    private readonly Assessment _assessment;
    private readonly OutlierScores? _scores;
    private readonly uint[][] _observed;
    private readonly HashSet<int> _unconstrained;
    private readonly int _fewestSeen;
    private readonly float _observationError;

    /// <summary>For each scene, packed values in the gaps, but the observations as they were given.</summary>
    private readonly float[][] _values;

    /// <param name="context">The filled field, with the <see cref="GivenValues"/> put into it.</param>
    /// <param name="index">The variable's number.</param>
    /// <param name="assessment">The errors and the modes.</param>
    /// <param name="scores">The outlier scores, unless they are off.</param>
    public FilledPart(FillContext context, int index, Assessment assessment, OutlierScores? scores)
    {
        _part = context.Field.Parts[index];
        _options = context.Options;
        _assessment = assessment;
        _scores = scores;
        _observed = context.Field.Observed;
        _unconstrained = [.. context.UnconstrainedScenes(index)];
        _fewestSeen = context.FewestSeen;
        _observationError =
            (float)(_options.ReconstructObserved ? Math.Sqrt(assessment.Residuals.Noise[index]) : assessment.ObservationError(index));
        _values = context.Field.Values;
    }

    public int Rows => _part.Series.Rows;

    public int Columns => _part.Series.Columns;

    public int Count => _values.Length;

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        var band = new Band(_part, firstRow, into.Length);
        into.Fill(float.NaN);
        switch (layer)
        {
            case FillLayer.Value when _options.ReconstructObserved:
                Unpack(scene, Rebuild(_assessment.Modes.Amplitudes(scene), band), band, into);
                break;
            case FillLayer.Value:
                Unpack(scene, _values[scene].AsSpan(_part.Start + band.First), band, into);
                ReadWhere(_observed[scene], _values[scene], band, into);
                break;
            case FillLayer.Error:
                ReadErrors(scene, band, into);
                break;
            case FillLayer.OutlierScore when _scores is null:
                break;
            case FillLayer.OutlierScore:
                ReadWhere(_scores.Scored[scene], _scores.Maps[scene], band, into);
                break;
            case FillLayer.OiAnalysis:
                Unpack(scene, Rebuild(_assessment.Solutions[scene].Amplitudes(_assessment.Inflation), band), band, into);
                break;
            case FillLayer.OiError:
                ReadOiErrors(scene, band, into);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(layer));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        var band = new Band(_part, firstRow, into.Length);
        var observed = _observed[scene];
        var timesSeen = _part.Of(_assessment.Residuals.PixelCounts);
        var start = _part.Start;
        float fewestSeen = _unconstrained.Contains(scene) ? float.PositiveInfinity : _fewestSeen;
        into.Fill(PixelStatus.Land);
        for (var i = band.First; i < band.End; i++)
        {
            into[band.Place(i)] = observed.Has(start + i) ? PixelStatus.None
                : timesSeen[i] >= fewestSeen ? PixelStatus.Filled
                : PixelStatus.Filled | PixelStatus.Unconstrained;
        }

        var (first, length) = band.Blocks;
        foreach (var pixel in _scores?.Above(_options.Outliers.Threshold, scene, start + first, length) ?? [])
        {
            if (band.Holds(pixel - start))
            {
                into[band.Place(pixel - start)] |= PixelStatus.Outlier;
            }
        }
    }

    /// <summary>Puts a packed map's values on the grid, at those pixels of a band that a mask has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadWhere(uint[] mask, float[] packed, Band band, Span<float> into)
    {
        var start = _part.Start;
        var (first, length) = band.Blocks;
        foreach (var pixel in new SetBits(mask, start + first, length))
        {
            if (band.Holds(pixel - start))
            {
                into[band.Place(pixel - start)] = packed[pixel];
            }
        }
    }

    private float[] Rebuild(double[] amplitudes, Band band)
    {
        var values = new float[band.End - band.First];
        _assessment.Modes.Rebuild(amplitudes, _part.Start + band.First, values);
        return values;
    }

    /// <summary>Undoes the preparation of a band's packed values, and puts them on the grid within the user's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack(int scene, ReadOnlySpan<float> packed, Band band, Span<float> into)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadErrors(int scene, Band band, Span<float> into)
    {
        var errors = _assessment.Errors[scene];
        var values = _values[scene];
        var observed = _observed[scene];
        var rebuilt = _options.ReconstructObserved ? Rebuild(_assessment.Modes.Amplitudes(scene), band) : null;
        var start = _part.Start;
        var scale = _part.Scale;
        var ofObservations = _observationError;
        for (var i = band.First; i < band.End; i++)
        {
            // The errors were calibrated for the fill, so where the modes' value is given instead, its distance from the fill is added.
            var pixel = start + i;
            var error = observed.Has(pixel) ? ofObservations
                : rebuilt is null ? errors[pixel]
                : float.Hypot(errors[pixel], values[pixel] - rebuilt[i - band.First]);
            into[band.Place(i)] = (float)(error * scale);
        }
    }

    private void ReadOiErrors(int scene, Band band, Span<float> into)
    {
        var (first, length) = band.Blocks;
        var variance = new float[length];
        var scratch = new SceneSolution.Scratch(_assessment.Modes.Count);
        _assessment.Solutions[scene].PrepareVariance(_assessment.Inflation, scratch);
        _assessment.Solutions[scene].Variance(_part.Start + first, variance, scratch);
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
            _pixels = part.Pixels;
            _origin = firstRow * part.Series.Columns;
            var rows = Math.Min(length / part.Series.Columns, part.Series.Rows - firstRow);
            (First, End) = part.Band(firstRow, rows);
        }

        public int First { get; }

        public int End { get; }

        /// <summary>The whole blocks of pixels that cover the band.</summary>
        public (int First, int Length) Blocks
        {
            get
            {
                var first = First - (First % Panel.PixelBlock);
                return (first, Panel.PadPixels(End - first));
            }
        }

        public bool Holds(int i) => i >= First && i < End;

        public int Place(int i) => _pixels[i] - _origin;
    }
}
