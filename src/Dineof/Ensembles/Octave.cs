using System.Buffers;
using System.Numerics.Tensors;
using Dineof.Kernels;

namespace Dineof.Ensembles;

/// <summary>Smooth noise of one scale on a grid, with a variance of 1 at every sea pixel. Calls may run concurrently.</summary>
internal sealed class Octave
{
    /// <summary>A piece of sea with so many pixels has noise of its own at every scale. A judgement.</summary>
    private const int LargestPond = 200;

    private readonly KnotAxis _rows, _columns;

    /// <summary>For each row of knots.</summary>
    private readonly CutRun[][] _cuts;

    /// <param name="number">Its knots are 2 to this power pixels apart.</param>
    /// <param name="sea">The grid's sea, row by row.</param>
    /// <param name="columns">The grid's width.</param>
    /// <param name="wrapsAround">Whether its last column lies next to its first.</param>
    /// <param name="workers">Find the coasts.</param>
    public Octave(int number, bool[] sea, int columns, bool wrapsAround, Workers workers)
    {
        _rows = new(sea.Length / columns, 1 << number, isRing: false, phase: Hashing.Uniform(number, 0));
        _columns = new(columns, 1 << number, wrapsAround, phase: Hashing.Uniform(number, 1));
        var rowReaches = _rows.Reaches();
        var columnReaches = _columns.Reaches();
        _cuts = new CutRun[rowReaches.Length][];
        CoastCuts NewCuts() => new(sea, columns, smallestPiece: Math.Min(LargestPond, 1 << ((2 * number) - 1)));
        workers.For(_cuts.Length, NewCuts, (row, cuts) => _cuts[row] = cuts.Find(rowReaches[row], columnReaches));
    }

    private int Columns => _columns.OfPixel.Length;

    /// <summary>Writes whole rows of the noise.</summary>
    public void Draw(SceneDraws draws, int firstRow, Span<float> into)
    {
        var rows = _rows.OfPixel.AsSpan(firstRow, into.Length / Columns);
        var firstKnot = rows[0].First;
        var knotRows = rows[^1].First + 3 - firstKnot;
        var lines = ArrayPool<float>.Shared.Rent(knotRows * Columns);
        var knots = new float[_columns.Count];
        Span<float> Line(int knotRow) => lines.AsSpan((knotRow - firstKnot) * Columns, Columns);
        for (var knotRow = firstKnot; knotRow < firstKnot + knotRows; knotRow++)
        {
            DrawLine(draws, knotRow, knots, Line(knotRow));
        }

        for (var row = 0; row < rows.Length; row++)
        {
            var (first, before, middle, after) = rows[row];
            var noise = into.Slice(row * Columns, Columns);
            TensorPrimitives.Multiply(Line(first), before, noise);
            TensorPrimitives.MultiplyAdd(Line(first + 1), middle, noise, noise);
            TensorPrimitives.MultiplyAdd(Line(first + 2), after, noise, noise);
        }

        ArrayPool<float>.Shared.Return(lines);
        for (var knotRow = firstKnot; knotRow < firstKnot + knotRows; knotRow++)
        {
            CutAtCoasts(draws, knotRow, firstRow, into);
        }
    }

    /// <summary>One row of knots, interpolated to every column.</summary>
    private void DrawLine(SceneDraws draws, int knotRow, float[] knots, Span<float> line)
    {
        draws.Fill(knotRow * _columns.Distinct, knots.AsSpan(0, _columns.Distinct));
        for (var knot = _columns.Distinct; knot < knots.Length; knot++)
        {
            knots[knot] = knots[knot - _columns.Distinct];
        }

        var weights = _columns.OfPixel;
        for (var column = 0; column < line.Length; column++)
        {
            var (first, before, middle, after) = weights[column];
            line[column] = (before * knots[first]) + (middle * knots[first + 1]) + (after * knots[first + 2]);
        }
    }

    /// <summary>Gives each piece of sea that is cut off a number of its own, in place of its knot's.</summary>
    private void CutAtCoasts(SceneDraws draws, int knotRow, int firstRow, Span<float> into)
    {
        var endRow = firstRow + (into.Length / Columns);
        var drawn = (Knot: -1, Piece: 0);
        var difference = 0f;
        foreach (var run in _cuts[knotRow])
        {
            if (run.Row < firstRow || run.Row >= endRow)
            {
                continue;
            }

            if (drawn != (run.Knot, run.Piece))
            {
                // Negative numbers are no knot's own.
                var knot = (knotRow * _columns.Distinct) + (run.Knot % _columns.Distinct);
                difference = draws.At(~Hashing.Mix(run.Piece, knot)) - draws.At(knot);
                drawn = (run.Knot, run.Piece);
            }

            var change = _rows.OfPixel[run.Row][knotRow] * difference;
            var noise = into.Slice((run.Row - firstRow) * Columns, Columns);
            var cut = noise.Slice(run.Column, run.Length);
            TensorPrimitives.MultiplyAdd(_columns.Weights(run.Knot, run.Column, run.Length), change, cut, cut);
        }
    }
}
