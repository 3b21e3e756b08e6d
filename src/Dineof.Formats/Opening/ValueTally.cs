using Dineof.Formats.Model;
using Dineof.Formats.Values;

namespace Dineof.Formats.Opening;

/// <summary>
/// Counts a series' values while a job reads them, so that looking for doubts reads nothing twice. Only whole rows count, and each
/// of them once, however often it is read. The threads that read different scenes share one tally.
/// </summary>
/// <param name="grid">The series' grid.</param>
/// <param name="scenes">The number of its scenes.</param>
/// <param name="readSea">Reads the land mask, if there is one.</param>
internal sealed class ValueTally(Grid grid, int scenes, Func<bool[]?> readSea)
{
    private readonly int[] _rowsCounted = new int[scenes];
    private readonly Lazy<bool[]?> _sea = new(readSea);

    public ValueCounts Total { get; } = new();

    /// <summary>The rows of a scene that have not been counted; null if there are none.</summary>
    public PixelWindow? Rest(int scene) =>
        _rowsCounted[scene] is var first && first < grid.Rows ? new(first, 0, grid.Rows - first, grid.Columns) : null;

    /// <summary>The counts for a band that is about to be read; null if it is not to be counted.</summary>
    public ValueCounts? Begin(int scene, PixelWindow band)
    {
        if (band.Columns != grid.Columns || band.FirstRow != _rowsCounted[scene])
        {
            return null;
        }

        _ = _sea.Value;
        return new();
    }

    public void Finish(int scene, PixelWindow band, ValueCounts counts, ReadOnlySpan<float> values)
    {
        counts.Add(values, _sea.Value is { } sea ? sea.AsSpan(band.FirstRow * grid.Columns, values.Length) : []);
        lock (_rowsCounted)
        {
            if (_rowsCounted[scene] == band.FirstRow)
            {
                _rowsCounted[scene] += band.Rows;
                Total.Add(counts);
            }
        }
    }
}
