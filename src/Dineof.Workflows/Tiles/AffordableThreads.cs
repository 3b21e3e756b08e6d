namespace Dineof.Workflows.Tiles;

/// <summary>
/// A cluster may give a task more cores than its memory was reckoned for, as with a whole node or a pod with no limit on its CPUs.
/// Each thread takes memory and none changes the result, so the task then uses fewer.
/// </summary>
internal static class AffordableThreads
{
    /// <summary>For what the estimate leaves out. A Slurm job gets more to spare, so it uses all the cores it asked for.</summary>
    private const long SpareBytes = 256 << 20;

    /// <summary>The most threads, up to those wanted, on which the job fits the memory; at least one.</summary>
    public static int Of(TileJob job, int wanted, long memory)
    {
        var threads = wanted;
        while (threads > 1 && job.OnThreads(threads).MemoryEstimate + SpareBytes > memory)
        {
            threads--;
        }

        return threads;
    }
}
