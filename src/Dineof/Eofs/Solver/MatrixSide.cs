using Dineof.Kernels;

namespace Dineof.Eofs.Solver;

/// <summary>
/// A matrix's rows, or its columns, as lines to take dot products with. Work goes panel by panel so that it stays in cache, and each
/// sum belongs to one thread, so that the thread count never changes it.
/// </summary>
internal sealed record MatrixSide(DataMatrix Matrix, bool IsColumns)
{
    private const int PanelLines = 32;
    private const int PanelLength = 512;

    public int Count => IsColumns ? Matrix.Columns : Matrix.Rows;

    public MatrixSide Other => this with { IsColumns = !IsColumns };

    private int Length => Other.Count;

    private int Strips => (Count + PanelLines - 1) / PanelLines;

    /// <summary>For each vector, its dot product with every line.</summary>
    public double[][] Times(double[][] vectors, Workers workers)
    {
        var products = Vectors.Zeros(vectors.Length, Count);
        workers.For(Strips, () => Vectors.Zeros(PanelLines, Math.Min(PanelLength, Length)), (strip, scratch) =>
        {
            var panel = scratch.AsSpan(0, LinesIn(strip));
            for (var start = 0; start < Length; start += PanelLength)
            {
                Dots.Add(vectors, start, panel, Load(strip, start, panel), products, strip * PanelLines);
            }
        });
        return products;
    }

    /// <summary>The dot product of every line with every line.</summary>
    public double[][] Gram(Workers workers)
    {
        var gram = Vectors.Zeros(Count, Count);
        var panel = Vectors.Zeros(Count, Math.Min(PanelLength, Length));
        for (var start = 0; start < Length; start += PanelLength)
        {
            var length = Math.Min(PanelLength, Length - start);
            workers.For(Strips, (strip, _) => Load(strip, start, panel.AsSpan(strip * PanelLines, LinesIn(strip))));
            workers.For(Strips, (strip, _) =>
            {
                var first = strip * PanelLines;
                var lines = LinesIn(strip);
                Dots.Add(panel.AsSpan(first, lines), 0, panel.AsSpan(first), length, gram.AsSpan(first, lines), first);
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

    private int LinesIn(int strip) => Math.Min(PanelLines, Count - (strip * PanelLines));

    private int Load(int strip, int start, Span<double[]> panel)
    {
        var length = Math.Min(PanelLength, Length - start);
        if (!IsColumns)
        {
            for (var line = 0; line < panel.Length; line++)
            {
                Matrix.Read((strip * PanelLines) + line, start, panel[line].AsSpan(0, length));
            }

            return length;
        }

        Span<double> across = stackalloc double[panel.Length];
        for (var i = 0; i < length; i++)
        {
            Matrix.Read(start + i, strip * PanelLines, across);
            for (var line = 0; line < panel.Length; line++)
            {
                panel[line][i] = across[line];
            }
        }

        return length;
    }
}
