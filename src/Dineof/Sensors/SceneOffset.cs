using Dineof.Scenes;

namespace Dineof.Sensors;

/// <summary>
/// What is left of a sensor's difference from the reference in one scene, smoothed over a few pixels. Taking it off lets the two meet
/// without a step where the reference's swath ends. Away from shared pixels it fades to 0.
/// </summary>
internal sealed class SceneOffset
{
    /// <summary>Differences are summed in blocks of so many pixels a side, and smoothed with a Gaussian of so many blocks.</summary>
    private const int Block = 4, Deviation = 2;

    /// <summary>The offset is drawn towards 0 with the weight of so many pixels. A judgement.</summary>
    private const double Doubt = 8;

    private readonly Area _area;
    private readonly int _rows;
    private readonly int _columns;
    private readonly bool _wraps;
    private double[] _sums;
    private double[] _counts;

    /// <param name="area">One from <see cref="Around"/>.</param>
    /// <param name="wraps">Whether it goes round the globe.</param>
    public SceneOffset(Area area, bool wraps)
    {
        _area = area;
        _wraps = wraps;
        _rows = (area.Rows + Block - 1) / Block;
        _columns = (area.Columns + Block - 1) / Block;
        _sums = new double[_rows * _columns];
        _counts = new double[_sums.Length];
    }

    /// <summary>The area whose pixels decide the offsets within a window, so that a tile gets those of the whole grid.</summary>
    public static Area Around(Area window, int rows, int columns)
    {
        const int Margin = Block * ((Lattice.Deviations * Deviation) + 2);
        const int Unit = WildDifferences.Block;
        static int Start(int first) => Math.Max(0, (first - Margin) / Unit * Unit);
        static int End(int end, int size) => Math.Min(size, (end + Margin + Block + Unit - 1) / Unit * Unit);
        var firstRow = Start(window.FirstRow);
        var firstColumn = Start(window.FirstColumn);
        return new(firstRow, firstColumn, End(window.EndRow, rows) - firstRow, End(window.EndColumn, columns) - firstColumn);
    }

    public void Add(int row, int column, double difference)
    {
        var block = ((row - _area.FirstRow) / Block * _columns) + ((column - _area.FirstColumn) / Block);
        _sums[block] += difference;
        _counts[block]++;
    }

    /// <summary>Call it once, when all differences are in.</summary>
    public void Smooth()
    {
        _sums = Lattice.Blur(_sums, _rows, _columns, _wraps, Deviation);
        _counts = Lattice.Blur(_counts, _rows, _columns, _wraps, Deviation);
        for (var block = 0; block < _sums.Length; block++)
        {
            _sums[block] /= _counts[block] + Doubt;
        }
    }

    public double At(int row, int column) => Lattice.Interpolate(
        _sums, _rows, _columns, _wraps, (row - _area.FirstRow + 0.5) / Block, (column - _area.FirstColumn + 0.5) / Block);
}
