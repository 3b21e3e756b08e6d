using System.Numerics.Tensors;

namespace Dineof.Eofs.Solver;

/// <summary>
/// The real matrix that the solver sees, read from time series without copying them. Every variant of the analysis is a view here.
/// Lags stack each series with its earlier values: the row for lag l holds series[t - l] at time t. A complex matrix A + iB is
/// [A B; B -A], which holds each of its singular values twice, with real parts above imaginary parts in the singular vectors.
/// </summary>
/// <param name="Series">One series for each channel: a pixel of a variable, or a station.</param>
internal sealed record DataMatrix(double[][] Series)
{
    public double[][]? Imaginary { get; init; }

    public int Lags { get; init; } = 1;

    /// <summary>A factor for each channel.</summary>
    public double[]? ChannelFactors { get; init; }

    /// <summary>A factor for each of the <see cref="Steps"/>.</summary>
    public double[]? StepFactors { get; init; }

    /// <summary>2 for a complex matrix, else 1.</summary>
    public int Parts => Imaginary is null ? 1 : 2;

    /// <summary>The number of times that have all their lags.</summary>
    public int Steps => Series[0].Length - Lags + 1;

    /// <summary>Rows run over parts, then lags, then channels.</summary>
    public int Rows => Parts * Lags * Series.Length;

    /// <summary>Columns run over parts, then steps.</summary>
    public int Columns => Parts * Steps;

    public void Read(int row, int firstColumn, Span<double> into)
    {
        var (block, channel) = Math.DivRem(row, Series.Length);
        var (rowPart, lag) = Math.DivRem(block, Lags);
        while (!into.IsEmpty)
        {
            var (columnPart, step) = Math.DivRem(firstColumn, Steps);
            var piece = into[..Math.Min(into.Length, Steps - step)];
            var source = Imaginary is null || rowPart == columnPart ? Series[channel] : Imaginary[channel];
            var factor = (rowPart + columnPart == 2 ? -1 : 1) * (ChannelFactors?[channel] ?? 1);
            TensorPrimitives.Multiply(source.AsSpan(step + Lags - 1 - lag, piece.Length), factor, piece);
            if (StepFactors is not null)
            {
                TensorPrimitives.Multiply(piece, StepFactors.AsSpan(step, piece.Length), piece);
            }

            firstColumn += piece.Length;
            into = into[piece.Length..];
        }
    }

    /// <summary>The sum of squared moduli in each row of the matrix that this one stands for.</summary>
    public double[] RowEnergies()
    {
        var energies = new double[Rows / Parts];
        var values = new double[Columns];
        for (var row = 0; row < energies.Length; row++)
        {
            Read(row, 0, values);
            energies[row] = TensorPrimitives.SumOfSquares<double>(values);
        }

        return energies;
    }
}
