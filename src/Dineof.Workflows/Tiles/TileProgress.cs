namespace Dineof.Workflows.Tiles;

/// <summary>
/// Adds up the progress of tiles that run at once. Only the tile on the caller's own thread reports it, so the caller needs no lock,
/// and hears the stages of one tile at a time.
/// </summary>
/// <param name="whole">Takes the share of all tiles that is done.</param>
/// <param name="tiles">How many there are.</param>
/// <param name="finished">How many were finished before.</param>
internal sealed class TileProgress(IProgress<StageProgress> whole, int tiles, int finished)
{
    private readonly int _callersThread = Environment.CurrentManagedThreadId;
    private readonly double[] _reached = new double[tiles];
    private readonly Lock _adding = new();
    private double _done = finished;

    public IProgress<StageProgress> Of(int index) => new OneTile(this, index);

    /// <summary>A tile that was not fitted has reported nothing.</summary>
    public void Finish(int index) => Advance(index, 1);

    /// <summary>Returns the share of all tiles that is done.</summary>
    private double Advance(int index, double fraction)
    {
        lock (_adding)
        {
            var gain = Math.Max(0, fraction - _reached[index]);
            _reached[index] += gain;
            _done += gain;
            return Math.Min(1, _done / tiles);
        }
    }

    private void Report(int index, StageProgress value)
    {
        var fraction = Advance(index, value.Fraction);
        if (Environment.CurrentManagedThreadId == _callersThread)
        {
            whole.Report(value with { Stage = $"tile {index + 1} of {tiles}: {value.Stage}", Fraction = fraction });
        }
    }

    private sealed class OneTile(TileProgress all, int index) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => all.Report(index, value);
    }
}
