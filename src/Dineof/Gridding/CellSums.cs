namespace Dineof.Gridding;

/// <summary>The running sums from which each cell's mean is taken.</summary>
/// <param name="cells">The number of cells.</param>
/// <param name="keepsTimes">Whether the mean time of each cell's pixels is wanted too.</param>
internal sealed class CellSums(int cells, bool keepsTimes)
{
    private readonly double[] _sums = new double[cells];
    private readonly int[] _counts = new int[cells];
    private readonly double[]? _seconds = keepsTimes ? new double[cells] : null;

    public int Cells => cells;

    /// <summary>Adds so many pixels, by the sum of their values and of their times.</summary>
    public void Add(int cell, double sum, int count, double seconds)
    {
        _sums[cell] += sum;
        _counts[cell] += count;
        if (_seconds is not null)
        {
            _seconds[cell] += seconds;
        }
    }

    /// <summary>NaN where a cell has no pixel.</summary>
    public void ReadMeans(Span<float> into) => Divide(_sums, into);

    /// <inheritdoc cref="ReadMeans"/>
    public void ReadSeconds(Span<float> into) => Divide(_seconds ?? throw new InvalidOperationException("No times were kept."), into);

    public void Clear()
    {
        Array.Clear(_sums);
        Array.Clear(_counts);
        _seconds.AsSpan().Clear();
    }

    private void Divide(double[] sums, Span<float> into)
    {
        for (var cell = 0; cell < cells; cell++)
        {
            into[cell] = _counts[cell] > 0 ? (float)(sums[cell] / _counts[cell]) : float.NaN;
        }
    }
}
