using Dineof.Filling;

namespace Dineof.Workflows.Tiles;

/// <summary>
/// How one process shares its threads among tiles. Part of every fill runs on one thread, and the more so the smaller it is, so small
/// tiles are filled side by side. Large ones go one at a time, as their size was chosen to fit the memory.
/// </summary>
/// <param name="Job">What to fill.</param>
/// <param name="Tiles">How many tiles are left to fill.</param>
/// <param name="AtOnce">How many of them are filled at the same time.</param>
internal sealed record TileSchedule(TileJob Job, int Tiles, int AtOnce)
{
    /// <summary>The most that a small tile takes on one thread.</summary>
    private const double SmallTileBytes = 256e6;

    /// <summary>The speed is a bonus, so it leaves room for the collector and for whatever else the machine runs.</summary>
    private const double MemoryShare = 0.5;

    /// <summary>The bytes taken at most. The last tiles have the most threads, and so need the most.</summary>
    public double MemoryEstimate =>
        Job.MemoryEstimate - OwnBytes(Job) + Enumerable.Range(Tiles - AtOnce, AtOnce).Sum(turn => OwnBytes(Job.OnThreads(ThreadsOf(turn))));

    public static TileSchedule Of(TileJob job, int tiles)
    {
        var isSmall = OwnBytes(job.OnThreads(1)) <= SmallTileBytes;
        var schedule = new TileSchedule(job, tiles, Math.Min(tiles, isSmall ? Math.Min(Threads(job), 4 * Environment.ProcessorCount) : 1));
        while (schedule.AtOnce > 1 && schedule.MemoryEstimate > MemoryShare * job.AvailableMemory)
        {
            schedule = schedule with { AtOnce = schedule.AtOnce - 1 };
        }

        return schedule;
    }

    /// <summary>The threads of the tile that starts in this turn. The last round may have fewer tiles, which then share them all.</summary>
    public int ThreadsOf(int turn)
    {
        var leftOver = Tiles % AtOnce;
        var sharing = turn < Tiles - leftOver ? AtOnce : leftOver;
        return (int)Math.Ceiling((double)Threads(Job) / sharing);
    }

    private static int Threads(TileJob job) => job.Options.Threads > 0 ? job.Options.Threads : Environment.ProcessorCount;

    /// <summary>Without the runtime's memory, which all tiles share.</summary>
    private static double OwnBytes(TileJob job) => job.TileMemory - FillMemory.Runtime;
}
