using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>A summed-area table of one scene's anomalies, which gives the super-observation of any square at a constant cost.</summary>
internal sealed class AnomalyTable
{
    private readonly Sums[] _sums;
    private readonly int _rows;
    private readonly int _columns;
    private readonly bool _wraps;
    private readonly float _days;

    /// <param name="series">The observations.</param>
    /// <param name="scene">The scene.</param>
    /// <param name="prior">What is taken from them.</param>
    /// <param name="origin">The day from which the super-observations' times count.</param>
    public AnomalyTable(SceneSeries series, int scene, PriorMean prior, double origin)
    {
        _rows = series.Rows;
        _columns = series.Columns;
        _wraps = series.WrapsAround;
        _days = (float)(series.Days[scene] - origin);
        _sums = new Sums[(_rows + 1) * (_columns + 1)];
        for (var row = 0; row < _rows; row++)
        {
            var along = default(Sums);
            for (var column = 0; column < _columns; column++)
            {
                var pixel = (row * _columns) + column;
                along += series.IsClear(scene, pixel)
                    ? new(1, row, column, series.Scenes[scene][pixel] - prior[scene, pixel])
                    : default;
                _sums[((row + 1) * (_columns + 1)) + column + 1] = At(row, column + 1) + along;
            }
        }
    }

    /// <summary>
    /// Adds the super-observations of nested rings about a pixel corner: 4 by 4 squares of the finest size, then the 12 of twice
    /// that size around them, and so on up to the coarsest. Near observations keep their detail, and far ones cost little.
    /// </summary>
    public void Collect(int centreRow, int centreColumn, int finest, int coarsest, List<SuperObservation> into)
    {
        for (var size = finest; size <= coarsest; size *= 2)
        {
            for (var down = -2; down < 2; down++)
            {
                for (var across = -2; across < 2; across++)
                {
                    var top = centreRow + (down * size);
                    var left = centreColumn + (across * size);
                    var isInner = size > finest && down is -1 or 0 && across is -1 or 0;
                    var sums = isInner
                        ? default
                        : At(top + size, left + size) + At(top, left) - At(top, left + size) - At(top + size, left);
                    if (sums.Count > 0)
                    {
                        into.Add(new(
                            (float)(sums.Row / sums.Count), (float)(sums.Column / sums.Count), _days, (float)(sums.Anomaly / sums.Count)));
                    }
                }
            }
        }
    }

    /// <summary>The sums above and to the left of a pixel corner. A global grid goes on for one more turn on either side.</summary>
    private Sums At(int row, int column)
    {
        if (!_wraps || (column >= 0 && column <= _columns))
        {
            return Stored(row, column);
        }

        Sums Moved(Sums sums, int by) => sums with { Column = sums.Column + (sums.Count * by) };
        var wholeTurn = Stored(row, _columns);
        return column < 0
            ? Moved(Stored(row, column + _columns) - wholeTurn, -_columns)
            : wholeTurn + Moved(Stored(row, column - _columns), _columns);
    }

    private Sums Stored(int row, int column) => _sums[(Math.Clamp(row, 0, _rows) * (_columns + 1)) + Math.Clamp(column, 0, _columns)];

    private readonly record struct Sums(double Count, double Row, double Column, double Anomaly)
    {
        public static Sums operator +(Sums a, Sums b) => new(a.Count + b.Count, a.Row + b.Row, a.Column + b.Column, a.Anomaly + b.Anomaly);

        public static Sums operator -(Sums a, Sums b) => new(a.Count - b.Count, a.Row - b.Row, a.Column - b.Column, a.Anomaly - b.Anomaly);
    }
}
