using Dineof.Formats.Products;

namespace Dineof.Formats.Tables;

/// <summary>
/// A table of text read as people save it: with any common separator, with titles above it and units or totals in it.
/// Cells stay text until a column is asked for as numbers or times, when the whole column decides how they are written.
/// </summary>
internal sealed class CsvTable
{
    private static readonly string[] TotalKeys = ["total", "totals", "grandtotal", "sum", "mean", "average"];

    private readonly List<CsvRecord> _rows;
    private readonly List<Remark> _warnings = [];
    private readonly Lazy<DecimalMarks> _marks;

    private CsvTable(string path, CsvLayout layout)
    {
        Path = path;
        Separator = layout.Separator;
        var header = layout.Header;
        _rows = [.. layout.Body.Where(row => !row.IsComment && !row.Cells.AsSpan().SequenceEqual(header.Cells))];
        CsvRecord? units = null;

        // ERDDAP writes a row of units with UTC under the time, and 1 for a pure number.
        if (layout.Body is [var first, ..]
            && first.Cells.All(cell => !CsvCell.IsValue(cell) || (cell == "1" && first.Cells.Contains("UTC"))))
        {
            units = first;
            _rows.RemoveAll(row => row.Cells.AsSpan().SequenceEqual(first.Cells));
        }

        while (_rows is [.., var last] && !last.HasDate && TotalKeys.Contains(VariableNames.Key(last.Cells.First(cell => cell.Length > 0))))
        {
            _warnings.Add($"{path}: line {last.Line} holds totals and was left out.");
            _rows.RemoveAt(_rows.Count - 1);
        }

        if (_rows.Find(row => row.Cells.Length > header.Fields) is { } wide)
        {
            throw Error(wide.Line, $"there are {wide.Cells.Length} fields, but the header on line {header.Line} has {header.Fields}. "
                + "Put quotes around values that hold the separator, such as decimal commas.");
        }

        Columns = [.. Enumerable.Range(0, header.Cells.Length).Select(index => new CsvColumn(this, index, header[index], units?[index]))];
        _marks = new(() => _rows.SelectMany(row => row.Cells).Aggregate(DecimalMarks.None, (all, cell) => all | CsvNumbers.MarkOf(cell)));
    }

    public string Path { get; }

    public IReadOnlyList<CsvColumn> Columns { get; }

    /// <summary>The number of data rows, at least 1.</summary>
    public int Count => _rows.Count;

    /// <summary>What had to be assumed or left out so far. Reading the times may add to it.</summary>
    public IReadOnlyList<Remark> Warnings => _warnings;

    public char Separator { get; }

    /// <summary>The decimal marks that cells anywhere in the table show beyond doubt.</summary>
    public DecimalMarks Marks => _marks.Value;

    /// <exception cref="InvalidInputException">The file cannot be read, or holds no table with a header and a row.</exception>
    public static CsvTable Read(string path)
    {
        var layout = CsvLayout.Find(CsvText.Read(path))
            ?? throw Refusal.Of(path, "no table was found. It needs a row of column names, then rows of values.");
        var table = new CsvTable(path, layout);
        return table.Count > 0 ? table : throw Refusal.Of(path, "there are no rows below the header. Export it again.");
    }

    /// <summary>The line of the file on which a row starts, from 1.</summary>
    public int Line(int row) => _rows[row].Line;

    public string Cell(int row, int column) => _rows[row][column];

    /// <summary>The column under the earliest of the spellings that is present. Case, spaces, punctuation and units are ignored.</summary>
    /// <exception cref="InvalidInputException">Two columns have that name.</exception>
    public CsvColumn? Find(params IEnumerable<string> spellings)
    {
        foreach (var spelling in spellings)
        {
            var key = VariableNames.Key(spelling);
            var found = Columns.Where(column => column.Key == key || VariableNames.Key(column.Header) == key).ToList();
            if (found.Count > 1)
            {
                throw Refusal.Of(
                    Path,
                    $"columns {found[0].Index + 1} and {found[1].Index + 1} are both called '{found[0].Name}'. Rename one.");
            }

            if (found.Count == 1)
            {
                return found[0];
            }
        }

        return null;
    }

    /// <summary>Finds the column or columns that date the rows, and reads them.</summary>
    /// <exception cref="InvalidInputException">There is no such column, or its dates are ambiguous.</exception>
    public CsvTimes Times(DateOrder order = DateOrder.Auto) => CsvTimes.Read(this, order);

    public InvalidInputException Error(int line, Remark message) => Refusal.AtLine(Path, line, message);
}
