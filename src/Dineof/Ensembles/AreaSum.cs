using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>
/// Adds up one region in one scene, row by row. The variance of the mean is that of the members, with no noise drawn: each octave counts as
/// fully correlated within boxes of twice its knots' spacing, which is about its integral scale, and as independent between them.
/// Observations err independently.
/// </summary>
internal sealed class AreaSum
{
    /// <summary>The side of the finest octave's boxes. Gaps are gathered in such cells first, each at its mean depth.</summary>
    private const int Cell = 4;

    /// <summary>An octave's correlation integrates to 1.82 spacings along each axis, where a box has 2.</summary>
    private const double IntegralShare = 0.83;

    private readonly Region _region;
    private readonly CorrelatedErrors _errors;
    private readonly PixelAreas _areas;
    private readonly float[][] _amplitudes;

    /// <summary>The present row of cells. Each sums area times error over its gaps: plain, times the depth, and squared.</summary>
    private readonly (double Sum, double ByDepth, double Squares)[] _cells;

    /// <summary>For each scale, the present row of boxes.</summary>
    private readonly double[][] _boxes;

    private double _area, _observedArea, _sum, _sumOfValues, _variance;
    private int _rowsDone;

    public AreaSum(Region region, CorrelatedErrors errors, int scene, PixelAreas areas)
    {
        _region = region;
        _errors = errors;
        _areas = areas;
        _amplitudes = errors.AmplitudesInSpace(scene);
        _cells = new (double, double, double)[((region.Columns.End.Value - region.Columns.Start.Value) / Cell) + 1];
        _boxes = [.. Enumerable.Range(0, ErrorScales.Count).Select(scale => new double[(_cells.Length >> Shift(scale)) + 1])];
    }

    /// <summary>Bands must come in order.</summary>
    public void Add(GapBand band)
    {
        var end = Math.Min(_region.Rows.End.Value, band.FirstRow + band.Rows);
        for (var row = Math.Max(_region.Rows.Start.Value, band.FirstRow); row < end; row++)
        {
            AddRow(band, row);
            if (++_rowsDone % Cell == 0)
            {
                CloseCells(isLast: false);
            }
        }
    }

    public AreaMean Finish()
    {
        CloseCells(isLast: true);
        return new(_sum / _area, Math.Sqrt(_variance) / _area, _observedArea / _area) { Arithmetic = _sumOfValues / _area };
    }

    /// <summary>A box of the scale is 2 to this power cells wide.</summary>
    private static int Shift(int scale) => scale == ErrorScales.OfScene ? 30 : Math.Max(0, scale - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(GapBand band, int row)
    {
        var columns = _errors.Field.Columns;
        var inGrid = (row * columns) + _region.Columns.Start.Value;
        var inBand = inGrid - (band.FirstRow * columns);
        var values = band.Values.AsSpan(inBand, _region.Columns.End.Value - _region.Columns.Start.Value);
        var errors = band.Errors.AsSpan(inBand, values.Length);
        var depths = band.Depths.AsSpan(inBand, values.Length);
        double height = _areas.OfRows[row];
        var widths = _areas.InRows[row].AsSpan(_region.Columns);
        var (map, mark) = _region.Marked.GetValueOrDefault();
        var transform = _errors.Transform;
        double area = 0, observedArea = 0, sum = 0, sumOfValues = 0, variance = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = transform.Forward(values[i]);
            if (!double.IsFinite(value) || (map is not null && map[inGrid + i] != mark))
            {
                continue;
            }

            var weight = height * widths[i];
            var error = weight * errors[i];
            area += weight;
            sum += weight * value;
            sumOfValues += weight * values[i] * (depths[i] > 0 ? _errors.MeanOverFill(errors[i]) : 1);
            if (depths[i] == 0)
            {
                observedArea += weight;
                variance += error * error;
                continue;
            }

            ref var cell = ref _cells[i / Cell];
            cell.Sum += error;
            cell.ByDepth += error * depths[i];
            cell.Squares += error * error;
        }

        _area += area;
        _observedArea += observedArea;
        _sum += sum;
        _sumOfValues += sumOfValues;
        _variance += variance;
    }

    private void CloseCells(bool isLast)
    {
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            if (_cells[cell] is ( > 0 and < double.PositiveInfinity and var sum, var byDepth, var squares))
            {
                var depth = (int)((byDepth / sum) + 0.5);
                var ofPixel = _amplitudes[ErrorScales.OfPixel][depth];
                _variance += squares * ofPixel * ofPixel;
                for (var scale = 1; scale < ErrorScales.Count; scale++)
                {
                    _boxes[scale][cell >> Shift(scale)] += sum * _amplitudes[scale][depth];
                }
            }
        }

        Array.Clear(_cells);
        for (var scale = 1; scale < ErrorScales.Count; scale++)
        {
            if (isLast || _rowsDone / Cell % (1 << Shift(scale)) == 0)
            {
                _variance += (scale == ErrorScales.OfScene ? 1 : IntegralShare) * TensorPrimitives.SumOfSquares<double>(_boxes[scale]);
                Array.Clear(_boxes[scale]);
            }
        }
    }
}
