using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Context;
using Dineof.Filling.Errors;
using Dineof.Filling.Fitting;
using Dineof.Filling.OutlierDetection;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling;

/// <summary>One variable of a finished fit. Maps are put back on the grid and into the data's units as they are read, not stored.</summary>
internal sealed class FilledPart : IFilledField
{
    private readonly FieldPart _part;
    private readonly FillOptions _options;
    private readonly Assessment _assessment;
    private readonly OutlierScores? _scores;
    private readonly SeaAnalysis? _analysis;
    private readonly PixelHistory? _history;

    /// <summary>For each scene: the observations that come out as given, and those that the fit saw.</summary>
    private readonly uint[][] _shown, _trusted;

    /// <summary>Of the latter, without those that were assumed.</summary>
    private readonly ObservationTimes _times;
    private readonly HashSet<int> _unconstrained;
    private readonly int _fewestSeen;
    private readonly float _observationError;

    /// <summary>For each scene, packed values in the gaps, but the observations as they were given.</summary>
    private readonly float[][] _values;

    /// <param name="context">The filled field, with the <see cref="GivenValues"/> put into it.</param>
    /// <param name="index">The variable's number.</param>
    /// <param name="assessment">The errors and the modes.</param>
    /// <param name="verdicts">What became of the observations.</param>
    public FilledPart(FillContext context, int index, Assessment assessment, Verdicts verdicts)
    {
        _part = context.Field.Parts[index];
        _options = context.Options;
        _assessment = assessment;
        _scores = verdicts.Scores;
        _history = context.History;
        _analysis = _part.Variable.IsGridded ? assessment.Fit.Analysis : null;
        _shown = verdicts.Shown;
        _trusted = context.Field.Observed;
        _times = new(_part, [.. Enumerable.Range(0, context.Field.Count).Select(context.Field.TrulyObserved)]);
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
        var band = new RowBand(_part, firstRow, into.Length);
        into.Fill(float.NaN);
        switch (layer)
        {
            case FillLayer.Analysis when _analysis is not null:
                ReadAnalysis(_analysis, scene, band, into);
                break;
            case FillLayer.AnalysisError when _analysis is not null:
                ReadAnalysisErrors(_analysis, scene, band, into);
                break;
            case FillLayer.Value or FillLayer.Analysis when _options.ReconstructObserved:
                ReadRebuilt(scene, _assessment.Modes.Amplitudes(scene), band, into);
                break;
            case FillLayer.Value or FillLayer.Analysis:
                ReadValues(scene, band, into);
                break;
            case FillLayer.Error or FillLayer.AnalysisError:
                ReadErrors(scene, band, into);
                break;
            case FillLayer.OutlierScore when _scores is null:
                break;
            case FillLayer.OutlierScore:
                ReadScores(_scores, scene, band, into);
                break;
            case FillLayer.OiAnalysis:
                ReadRebuilt(scene, _assessment.Solutions[scene].Amplitudes(_assessment.Inflation), band, into);
                break;
            case FillLayer.OiError:
                ReadOiErrors(scene, band, into);
                break;
            case FillLayer.TimeToObservation:
                ReadTimes(scene, band, into);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(layer));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
    {
        var band = new RowBand(_part, firstRow, into.Length);
        var observed = _shown[scene];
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
        foreach (var pixel in new SetBits(_scores?.Outliers[scene] ?? [], start + first, _scores is null ? 0 : length))
        {
            if (band.Holds(pixel - start))
            {
                into[band.Place(pixel - start)] |= PixelStatus.Outlier;
            }
        }
    }

    private static void ReadScores(OutlierScores scores, int scene, RowBand band, Span<float> into)
    {
        Span<float> buffer = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            scores.Read(scene, at, buffer);
            band.Scatter(at, buffer, into);
        }
    }

    private void ReadAnalysis(SeaAnalysis analysis, int scene, RowBand band, Span<float> into)
    {
        Span<float> values = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            analysis.Values.Read(scene, at.Start, values[..at.Length]);
            Unpack(scene, at, values);
            band.Scatter(at, values, into);
        }
    }

    private void ReadAnalysisErrors(SeaAnalysis analysis, int scene, RowBand band, Span<float> into)
    {
        Span<float> errors = stackalloc float[Segments.Longest];
        Span<float> ofGaps = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            analysis.Errors.Read(scene, at.Start, errors[..at.Length]);
            if (analysis.KeepsObservations)
            {
                errors.CopyTo(ofGaps);
                JoinErrors(scene, at, ofGaps, errors);
            }

            TensorPrimitives.Multiply(errors[..at.Length], (float)_part.Scale, errors);
            band.Scatter(at, errors, into);
        }
    }

    private void ReadTimes(int scene, RowBand band, Span<float> into)
    {
        Span<float> days = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            _times.ToNearest(scene, at, days[..at.Length]);
            _history?.LowerTimes(_part.Series.Days[scene], at, days);
            band.Scatter(at, days, into);
        }
    }

    private void ReadValues(int scene, RowBand band, Span<float> into)
    {
        Span<float> given = stackalloc float[Segments.Longest];
        Span<float> fills = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            at.Of(_values[scene]).CopyTo(given);
            at.Of(_values[scene]).CopyTo(fills);
            Unpack(scene, at, fills);
            Masked.FillGaps(given[..at.Length], fills, _shown[scene], at.Start);
            band.Scatter(at, given, into);
        }
    }

    private void ReadRebuilt(int scene, double[] amplitudes, RowBand band, Span<float> into)
    {
        Span<float> rebuilt = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            _assessment.Modes.Rebuild(amplitudes, at.Start, rebuilt[..at.Length]);
            Unpack(scene, at, rebuilt);
            band.Scatter(at, rebuilt, into);
        }
    }

    /// <summary>Undoes the preparation of a segment's packed values, in place, and holds them within the user's bounds.</summary>
    private void Unpack(int scene, Segments.Segment at, Span<float> segment)
    {
        var first = at.Start - _part.Start;
        var values = segment[..Math.Min(at.Length, _part.Count - first)];
        Span<double> exact = stackalloc double[values.Length];
        TensorPrimitives.ConvertChecked<float, double>(values, exact);
        _part.Prepared.Undo(scene, first, exact);
        TensorPrimitives.ConvertChecked<double, float>(exact, values);
        if (_part.Variable.Minimum is { } lowest)
        {
            TensorPrimitives.Max(values, (float)lowest, values);
        }

        if (_part.Variable.Maximum is { } highest)
        {
            TensorPrimitives.Min(values, (float)highest, values);
        }
    }

    private void ReadErrors(int scene, RowBand band, Span<float> into)
    {
        var amplitudes = _options.ReconstructObserved ? _assessment.Modes.Amplitudes(scene) : null;
        Span<float> errors = stackalloc float[Segments.Longest];
        Span<float> ofGaps = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            at.Of(_assessment.Errors[scene]).CopyTo(ofGaps);
            if (amplitudes is not null)
            {
                // The errors were calibrated for the fill, so where the modes' value is given instead, its distance from the fill is added.
                var distances = errors[..at.Length];
                _assessment.Modes.Rebuild(amplitudes, at.Start, distances);
                TensorPrimitives.Subtract(at.Of(_values[scene]), distances, distances);
                TensorPrimitives.Hypot(ofGaps[..at.Length], distances, ofGaps);
            }

            JoinErrors(scene, at, ofGaps, errors);
            TensorPrimitives.Multiply(errors[..at.Length], (float)_part.Scale, errors);
            band.Scatter(at, errors, into);
        }
    }

    /// <summary>Writes a segment's errors: those given for its gaps, and the observations' own.</summary>
    private void JoinErrors(int scene, Segments.Segment at, Span<float> ofGaps, Span<float> errors)
    {
        errors.Fill(_observationError);
        foreach (var pixel in new SetBits(_trusted[scene], at.Start, _part.Variable.StatedErrors is null ? 0 : at.Length))
        {
            // A stated error is that of all the sources combined, and the value that comes out lies a shift away from that.
            var combined = float.MaxNumber(_observationError, _part.StatedError(scene, pixel));
            errors[pixel - at.Start] = float.Hypot(combined, _part.Shift(scene, pixel));
        }

        Masked.FillGaps(errors[..at.Length], ofGaps, _trusted[scene], at.Start);
    }

    private void ReadOiErrors(int scene, RowBand band, Span<float> into)
    {
        var scratch = new SceneSolution.Scratch(_assessment.Modes.Count);
        _assessment.Solutions[scene].PrepareVariance(_assessment.Inflation, scratch);
        Span<float> buffer = stackalloc float[Segments.Longest];
        foreach (var at in band.Segments)
        {
            var errors = buffer[..at.Length];
            _assessment.Solutions[scene].Variance(at.Start, errors, scratch);
            TensorPrimitives.Sqrt(errors, errors);
            TensorPrimitives.Multiply(errors, (float)_part.Scale, errors);
            band.Scatter(at, errors, into);
        }
    }
}
