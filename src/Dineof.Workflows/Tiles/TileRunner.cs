using System.Runtime.ExceptionServices;
using Dineof.Kernels;

namespace Dineof.Workflows.Tiles;

/// <summary>Fills the unfinished tiles of a store in this process, as many at once as the <see cref="TileSchedule"/> allows.</summary>
internal static class TileRunner
{
    /// <summary>Where several tiles fail, the first one's failure is thrown, as if they had run one after another.</summary>
    public static void Run(TileStore store, TileModels models, IProgress<StageProgress> progress, CancellationToken cancellation)
    {
        var unfinished = store.Unfinished();
        if (unfinished.Count == 0)
        {
            return;
        }

        var schedule = TileSchedule.Of(store.Plan.Job, unfinished.Count);
        var done = new TileProgress(progress, store.Plan.Count, finished: store.Plan.Count - unfinished.Count);
        var failures = new ExceptionDispatchInfo?[unfinished.Count];
        var stops = unfinished.ConvertAll(_ => CancellationTokenSource.CreateLinkedTokenSource(cancellation));
        try
        {
            using var workers = new Workers(schedule.AtOnce, cancellation);
            workers.For(unfinished.Count, Fill);
        }
        catch when (Array.Find(failures, failure => failure is not null) is not null && !cancellation.IsCancellationRequested)
        {
            failures.OfType<ExceptionDispatchInfo>().First().Throw();
        }
        finally
        {
            stops.ForEach(stop => stop.Dispose());
        }

        void Fill(int turn, int worker)
        {
            try
            {
                var index = unfinished[turn];
                store.Run(index, models, done.Of(index), stops[turn].Token, schedule.ThreadsOf(turn));
                done.Finish(index);
            }
            catch (Exception error)
            {
                // Earlier tiles run on: their work is kept, and they may have a failure of their own.
                failures[turn] = ExceptionDispatchInfo.Capture(error);
                stops[(turn + 1)..].ForEach(stop => stop.Cancel());
                throw;
            }
        }
    }
}
