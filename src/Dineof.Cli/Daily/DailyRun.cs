using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Daily;

/// <summary>
/// One operational run: lock, publish each batch that is due, apply the retention, and leave the status, after a failure too.
/// </summary>
internal sealed class DailyRun(CommandContext context)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly SortedDictionary<string, string> _skipped = new(StringComparer.Ordinal);
    private DailyState _state = new(null, []);

    /// <summary>The days that the run is responsible for, whether they had changed, and the status that it wrote.</summary>
    public (DayRange Days, bool Changed, DailyStatus Status) Execute()
    {
        var root = context.Get(DailySettings.Output);
        var batches = Batch.Plan(context.Settings, DailySettings.Due(context.Settings, context.Clock), ProductFiles.Newest(root));
        FolderSeparation.Require(context.Settings);
        using var folder = DailyFolder.Claim(root, context.Warn);
        var before = DailyStatus.Read(root);
        try
        {
            var earlier = _state = DailyState.Read(folder);
            Publish(batches, folder);
            return (
                new(batches[0].Published.First, batches[^1].Published.Last),
                !ReferenceEquals(_state, earlier),
                Record(folder, before, null));
        }
        catch (Exception error) when (Failures.Cause(error) is not OperationCanceledException)
        {
            RecordFailure(folder, before, error);
            throw;
        }
    }

    private void Publish(List<Batch> batches, DailyFolder folder)
    {
        // Before the work, so that a disk which old products have filled gets room again.
        var tiles = new KeptTiles(folder);
        tiles.RemoveAllBut(batches);
        folder.Tidy();
        ApplyRetention(batches[^1], folder);

        InvalidInputException? refusal = null;
        var refused = 0;
        context.Progress.Report(new("Reading", 0));
        foreach (var (index, batch) in batches.Index())
        {
            var share = context with { Progress = context.Progress.Part((double)index / batches.Count, (index + 1.0) / batches.Count) };
            try
            {
                _state = new BatchRun(share, folder, _state, batch, Skip).Execute();
                tiles.Remove(batch);
            }
            catch (InvalidInputException error) when (batches.Count > 1)
            {
                // A stretch with too few scenes must not hold back the days after it.
                if (error.Message != refusal?.InnerException?.Message)
                {
                    context.Log.LogWarning("{Days} cannot be published: {Cause}", $"{batch.Published}", error.Message);
                }

                var earlier = refused++ == 0 ? "" : $" Nor could {Words.Count(refused - 1, "earlier period")}.";
                refusal = new($"{batch.Published} could not be published: {error.Message}{earlier}", error);
            }
            finally
            {
                folder.Tidy();
            }
        }

        // A batch that catches up is a whole one, and may reach back past what is kept.
        ApplyRetention(batches[^1], folder);
        if (refusal is not null)
        {
            ExceptionDispatchInfo.Throw(refusal);
        }
    }

    /// <summary>Counts from the newest product there is, so that a feed that stops, or a wrong date, cannot empty the folder.</summary>
    private void ApplyRetention(Batch last, DailyFolder folder)
    {
        if (last.IsCurrent && context.Get(DailySettings.KeepDays) is { } kept && ProductFiles.Newest(folder.Root) is { } newest)
        {
            var firstKept = DayRange.EndingOn(newest < last.Published.Last ? newest : last.Published.Last, kept).First;
            if (ProductFiles.DeleteBefore(folder.Root, firstKept) is > 0 and var deleted)
            {
                context.Log.LogInformation("Deleted {Count} product files from before {Day}", deleted, $"{firstKept:O}");
            }
        }
    }

    private void Skip(string file, string cause)
    {
        lock (_skipped)
        {
            cause = cause.StartsWith(file + ": ", StringComparison.Ordinal) ? cause[(file.Length + 2)..] : cause;
            if (_skipped.TryAdd(file, cause))
            {
                context.Log.LogWarning("Skipped {File}: {Cause}", file, cause);
            }
        }
    }

    private DailyStatus Record(DailyFolder folder, DailyStatus? before, string? error)
    {
        var now = DateTimeOffset.FromUnixTimeSeconds(context.Clock.GetUtcNow().ToUnixTimeSeconds()).UtcDateTime;
        var status = DailyStatus.After(before, _state, now, error) with
        {
            Seconds = Math.Round(Stopwatch.GetElapsedTime(_started).TotalSeconds, 3),
            LatestProduct = ProductFiles.Newest(folder.Root),
            Skipped = [.. _skipped.Select(file => new SkippedFile(file.Key, file.Value))],
        };
        status.Write(folder);
        return status;
    }

    private void RecordFailure(DailyFolder folder, DailyStatus? before, Exception failure)
    {
        try
        {
            Record(folder, before, Failures.Describe(failure));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            context.Log.LogWarning("The failure cannot be recorded in {File}: {Cause}", folder[DailyStatus.Name], error.Message);
        }
    }
}
