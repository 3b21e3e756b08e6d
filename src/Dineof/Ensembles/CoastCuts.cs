namespace Dineof.Ensembles;

/// <summary>Finds the parts into which land cuts the sea around each knot, so that no noise is shared across an isthmus.</summary>
/// <param name="sea">The grid's sea, row by row.</param>
/// <param name="columns">Its width.</param>
/// <param name="smallestPiece">A part with fewer pixels, such as a pond, is not worth its cost and stays with the largest.</param>
internal sealed class CoastCuts(bool[] sea, int columns, int smallestPiece)
{
    private const int Land = -2, Unvisited = -1;

    private readonly Stack<int> _waiting = [];

    /// <summary>For each pixel within a knot's reach, its piece.</summary>
    private int[] _pieces = [];

    /// <summary>The runs of one row of knots.</summary>
    /// <param name="rows">The rows that it reaches.</param>
    /// <param name="reaches">For each knot in it, the columns.</param>
    public CutRun[] Find((int Pixel, int Knot)[] rows, (int Pixel, int Knot)[][] reaches)
    {
        List<CutRun> runs = [];
        foreach (var reach in reaches)
        {
            if (Load(rows, reach) && Label(rows.Length, reach.Length) is { Count: > 1 } sizes)
            {
                AddRuns(rows, reach, sizes, runs);
            }
        }

        return [.. runs];
    }

    /// <summary>Returns whether there is both land and sea.</summary>
    private bool Load((int Pixel, int Knot)[] rows, (int Pixel, int Knot)[] reach)
    {
        var count = rows.Length * reach.Length;
        _pieces = _pieces.Length < count ? new int[count] : _pieces;
        var at = 0;
        foreach (var (row, _) in rows)
        {
            foreach (var (column, _) in reach)
            {
                _pieces[at++] = sea[(row * columns) + column] ? Unvisited : Land;
            }
        }

        return _pieces.AsSpan(0, count).ContainsAnyExcept(_pieces[0]);
    }

    /// <summary>Numbers the pieces, and returns their sizes.</summary>
    private List<int> Label(int height, int width)
    {
        List<int> sizes = [];
        void Visit(int place, bool exists)
        {
            if (exists && _pieces[place] == Unvisited)
            {
                _pieces[place] = sizes.Count;
                _waiting.Push(place);
            }
        }

        for (var start = 0; start < height * width; start++)
        {
            var size = 0;
            for (Visit(start, exists: true); _waiting.TryPop(out var place); size++)
            {
                Visit(place - width, place >= width);
                Visit(place + width, place + width < height * width);
                Visit(place - 1, place % width > 0);
                Visit(place + 1, place % width < width - 1);
            }

            if (size > 0)
            {
                sizes.Add(size);
            }
        }

        return sizes;
    }

    private void AddRuns((int Pixel, int Knot)[] rows, (int Pixel, int Knot)[] reach, List<int> sizes, List<CutRun> runs)
    {
        var largest = sizes.IndexOf(sizes.Max());
        var at = 0;
        foreach (var (row, _) in rows)
        {
            foreach (var (column, knot) in reach)
            {
                var piece = _pieces[at++];
                if (piece == Land || piece == largest || sizes[piece] < smallestPiece)
                {
                    continue;
                }

                var run = new CutRun(knot, piece + 1, row, column, 1);
                if (runs is [.., var last] && last with { Column = last.Column + last.Length, Length = 1 } == run)
                {
                    runs[^1] = last with { Length = last.Length + 1 };
                }
                else
                {
                    runs.Add(run);
                }
            }
        }
    }
}
