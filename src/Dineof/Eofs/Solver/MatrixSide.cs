using Dineof.Kernels;

namespace Dineof.Eofs.Solver;

/// <summary>
/// A matrix's rows, or its columns, as lines to take dot products with. Work goes tile by tile so that it stays in cache, and each
/// sum belongs to one thread, so that the thread count never changes it.
/// </summary>
internal sealed record MatrixSide(DataMatrix Matrix, bool IsColumns)
{
    private const int TileLines = 32;
    private const int TileLength = 512;

    public int Count => IsColumns ? Matrix.Columns : Matrix.Rows;

    public MatrixSide Other => this with { IsColumns = !IsColumns };

    private int Length => Other.Count;

    private int Strips => (Count + TileLines - 1) / TileLines;

    /// <summary>For each vector, its dot product with every line.</summary>
    public double[][] Times(double[][] vectors, Workers workers)
    {
        var products = Vectors.Zeros(vectors.Length, Count);
        workers.For(Strips, () => Vectors.Zeros(TileLines, Math.Min(TileLength, Length)), (strip, scratch) =>
        {
            var tile = scratch.AsSpan(0, LinesIn(strip));
            for (var start = 0; start < Length; start += TileLength)
            {
                Dots.Add(vectors, start, tile, Load(strip, start, tile), products, strip * TileLines);
            }
        });
        return products;
    }

    /// <summary>The dot product of every line with every line.</summary>
    public double[][] Gram(Workers workers)
    {
        var gram = Vectors.Zeros(Count, Count);
        var tile = Vectors.Zeros(Count, Math.Min(TileLength, Length));
        for (var start = 0; start < Length; start += TileLength)
        {
            var length = Math.Min(TileLength, Length - start);
            workers.For(Strips, (strip, _) => Load(strip, start, tile.AsSpan(strip * TileLines, LinesIn(strip))));
            workers.For(Strips, (strip, _) =>
            {
                var (first, lines) = (strip * TileLines, LinesIn(strip));
                Dots.Add(tile.AsSpan(first, lines), 0, tile.AsSpan(first), length, gram.AsSpan(first, lines), first);
            });
        }

        for (var row = 0; row < Count; row++)
        {
            for (var column = 0; column < row; column++)
            {
                gram[row][column] = gram[column][row];
            }
        }

        return gram;
    }

    private int LinesIn(int strip) => Math.Min(TileLines, Count - (strip * TileLines));

    private int Load(int strip, int start, Span<double[]> tile)
    {
        var length = Math.Min(TileLength, Length - start);
        if (!IsColumns)
        {
            for (var line = 0; line < tile.Length; line++)
            {
                Matrix.Read((strip * TileLines) + line, start, tile[line].AsSpan(0, length));
            }

            return length;
        }

        Span<double> across = stackalloc double[tile.Length];
        for (var i = 0; i < length; i++)
        {
            Matrix.Read(start + i, strip * TileLines, across);
            for (var line = 0; line < tile.Length; line++)
            {
                tile[line][i] = across[line];
            }
        }

        return length;
    }
}
