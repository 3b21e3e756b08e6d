using System.Diagnostics;
using Dineof.Common;
using Dineof.Workflows.Outputs;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>
/// One operational run: lock, publish each batch that is due, apply the retention, and leave the status, after a failure too.
/// </summary>
internal sealed class DailyRun(DailyJob job, JobContext context)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly SortedDictionary<string, string> _skipped = new(StringComparer.Ordinal);
    private DailyState _state = new(null, []);

    public DailySummary Execute()
    {
        var due = DateOnly.FromDateTime(context.Clock.GetUtcNow().UtcDateTime).AddDays(-job.Lag);
        var batches = Batch.Plan(job, due, ProductFiles.Newest(job.Folder));
        using var folder = DailyFolder.Claim(job.Folder, context.Logger);
        var before = DailyStatus.Read(job.Folder);
        try
        {
            var earlier = DailyState.Read(folder);
            _state = earlier;
            Publish(batches, folder);
            Record(folder, before, error: null);
            return new()
            {
                FirstDay = batches[0].Published.First,
                LastDay = batches[^1].Published.Last,
                HasPublished = !ReferenceEquals(_state, earlier),
                SkippedFiles = [.. _skipped.Keys],
            };
        }
        catch (Exception error) when (error.GetBaseException() is not OperationCanceledException)
        {
            RecordFailure(folder, before, error);
            throw;
        }
    }

    /// <summary>The last refusal, with the days that it held back.</summary>
    private static InvalidInputException OfAll(List<(Batch Batch, InvalidInputException Refusal)> refused)
    {
        var (batch, last) = refused[^1];
        var earlier = refused.Count == 1 ? "" : $" Nor could {Words.Count(refused.Count - 1, "earlier period")}.";
        return new(last.Kind, last.Path, $"{last.Cause} So {batch.Published} could not be published.{earlier}", last);
    }

    private void Publish(List<Batch> batches, StagedOutput folder)
    {
        // Before the work, so that a disk which old products have filled gets room again.
        var tiles = new KeptTiles(folder);
        tiles.RemoveAllBut(batches);
        DailyFolder.Tidy(folder);
        ApplyRetention(batches[^1], folder);

        var refused = new List<(Batch Batch, InvalidInputException Refusal)>();
        context.Progress?.Report(new("Reading", 0));
        foreach (var (index, batch) in batches.Index())
        {
            var share = context with { Progress = ProgressShare.OfStep(context.Progress, index, batches.Count) };
            try
            {
                _state = new BatchRun(job, new(share, "daily", job.Settings(), job.Input.Named), folder, _state, batch, Skip).Execute();
                tiles.Remove(batch);
            }
            catch (InvalidInputException refusal) when (batches.Count > 1)
            {
                // A stretch with too few scenes must not hold back the days after it.
                if (refused.Count == 0 || !refused[^1].Refusal.Remark.Equals(refusal.Remark))
                {
                    context.Logger.LogWarning(
                        "{First:O} to {Last:O} cannot be published: {Cause}",
                        batch.Published.First,
                        batch.Published.Last,
                        context.Describe(refusal));
                }

                refused.Add((batch, refusal));
            }
            finally
            {
                DailyFolder.Tidy(folder);
            }
        }

        // A batch that catches up is a whole one, and may reach back past what is kept.
        ApplyRetention(batches[^1], folder);
        if (refused.Count > 0)
        {
            throw OfAll(refused);
        }
    }

    /// <summary>Counts from the newest product there is, so that a feed that stops, or a wrong date, cannot empty the folder.</summary>
    private void ApplyRetention(Batch last, StagedOutput folder)
    {
        if (last.IsCurrent && job.KeepDays is { } kept && ProductFiles.Newest(folder.Root) is { } newest)
        {
            var firstKept = DayRange.EndingOn(newest < last.Published.Last ? newest : last.Published.Last, kept).First;
            if (ProductFiles.DeleteBefore(folder.Root, firstKept) is > 0 and var deleted)
            {
                context.Logger.LogInformation("Deleted {Count} product files from before {Day:O}", deleted, firstKept);
            }
        }
    }

    private void Skip(InvalidInputException refusal)
    {
        var file = refusal.Path ?? job.Input.Paths[0];
        var cause = context.Spell(refusal.Cause);
        lock (_skipped)
        {
            if (_skipped.TryAdd(file, cause))
            {
                context.Logger.LogWarning("Skipped {File}: {Cause}", file, cause);
            }
        }
    }

    private void Record(StagedOutput folder, DailyStatus? before, string? error)
    {
        var now = DateTimeOffset.FromUnixTimeSeconds(context.Clock.GetUtcNow().ToUnixTimeSeconds()).UtcDateTime;
        var status = DailyStatus.After(before, _state, now, error) with
        {
            Seconds = Math.Round(Stopwatch.GetElapsedTime(_started).TotalSeconds, 3),
            LatestProduct = ProductFiles.Newest(folder.Root),
            Skipped = [.. _skipped.Select(file => new SkippedFile(file.Key, file.Value))],
        };
        status.Write(folder);
    }

    private void RecordFailure(StagedOutput folder, DailyStatus? before, Exception failure)
    {
        try
        {
            Record(folder, before, context.Describe(failure));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            context.Logger.LogWarning("The failure cannot be recorded in {File}: {Cause}", folder[DailyStatus.Name], error.Message);
        }
    }
}
