namespace Dineof.Cli.Hosting;

/// <summary>
/// Hands the garbage of a finished stage back to the system, which the library leaves to whoever owns the process. That garbage lies
/// in another heap than the scenes that the next stage takes, so it would add to the peak instead of being reused.
/// </summary>
internal sealed class CollectingProgress(IProgress<StageProgress> display) : IProgress<StageProgress>
{
    public void Report(StageProgress value)
    {
        if (value.ReleasedMemory)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        display.Report(value);
    }
}
