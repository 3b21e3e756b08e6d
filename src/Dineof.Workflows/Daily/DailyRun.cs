using Dineof.Common;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>
/// One operational run: lock, publish each batch that is due, apply the retention, keep the catalogue, compare with measurements, and
/// leave the status, after a failure too.
/// </summary>
internal sealed class DailyRun(DailyJob job, JobContext context)
{
    private readonly RunNotes _notes = new(job, context);
    private readonly DateOnly _today = DateOnly.FromDateTime(context.Clock.GetUtcNow().UtcDateTime);
    private readonly List<(Batch Batch, InvalidInputException Refusal)> _refused = [];
    private DailyState _state = new(null, []);

    private DateOnly Due => _today.AddDays(-job.Lag);

    public DailySummary Execute()
    {
        Validate();
        using var folder = DailyFolder.Claim(job.Folder, context.Logger);
        var status = new StatusKeeper(folder, context);
        try
        {
            var earlier = _state = DailyState.Read(folder);
            var batches = Plan();
            var days = new DayRange(batches[0].Published.First, batches[^1].Published.Last);
            var catalogue = new StacCatalogue(folder.Storage, _notes);
            MakeRoom(batches, folder, catalogue);
            status.Begin();
            DateChecks.RequireScenesAtBothEnds(job, days, _state, Begin(context));
            Publish(batches, folder, catalogue);
            var hasPublished = !ReferenceEquals(_state, earlier);
            var inSitu = CompareWithMeasurements(days, folder);
            status.Succeed(figures => WithFigures(figures) with { InSitu = inSitu });
            return new()
            {
                FirstDay = days.First,
                LastDay = days.Last,
                HasPublished = hasPublished,
                SkippedFiles = [.. _notes.Skipped.Select(skipped => skipped.File)],
            };
        }
        catch (Exception error)
        {
            status.Fail(error, WithFigures);
            throw;
        }
    }

    /// <summary>The last refusal, with the days that it held back.</summary>
    private static InvalidInputException OfAll(List<(Batch Batch, InvalidInputException Refusal)> refused)
    {
        var (batch, last) = refused.MaxBy(each => each.Batch.Published.Last);
        var earlier = refused.Count == 1 ? "" : $" Nor could {Words.Count(refused.Count - 1, "earlier period")}.";
        return new(last.Kind, last.Path, $"{last.Cause} So {batch.Published} could not be published.{earlier}", last);
    }

    private void Validate()
    {
        try
        {
            job.RequireSoundOptions();
            Batch.Plan(job, Due, newestProduct: null);
        }
        catch (Exception error)
        {
            StatusKeeper.RecordRefusal(job.Folder, error, context);
            throw;
        }
    }

    private List<Batch> Plan()
    {
        if (job.BackfillFrom is not null)
        {
            return Batch.Plan(job, Due, newestProduct: null);
        }

        var newest = job.Date is null ? ProductFiles.NewestObserved(job.Folder, Due) : null;
        return Batch.Plan(job, Due, newest, InterimDays.First(job, _state, job.Date ?? Due, newest));
    }

    private JobRun Begin(JobContext share) => new(share, "daily", job.Settings(), job.Input.Named);

    /// <summary>Before anything is written, so that a disk which old products have filled serves again.</summary>
    private void MakeRoom(List<Batch> batches, StagedOutput folder, StacCatalogue catalogue)
    {
        new KeptTiles(folder).RemoveAllBut(batches.SelectMany(batch => batch.AndParts()));
        DailyFolder.Tidy(folder);
        if (ApplyRetention(batches[^1]))
        {
            catalogue.Update();
        }
    }

    private void Publish(List<Batch> batches, StagedOutput folder, StacCatalogue catalogue)
    {
        context.Progress?.Report(new("Reading", 0));

        // A backfill begins with its last days. They have the fullest window, and the first fit settles the sea for all the others.
        PublishEach(job.BackfillFrom is null ? batches : [batches[^1], .. batches[..^1]], context.Progress, folder, catalogue);

        // A batch that catches up is a whole one, and may reach back past what is kept.
        ApplyRetention(batches[^1]);
        catalogue.Update();
        if (_notes.Final.Count > 0)
        {
            _notes.Warn(
                $"The final products of {Words.Count(_notes.Final.Count, "day")} from {_notes.Final.Min():O} on stay as they are. "
                + $"A backfill with {DailySettings.Reprocess.Name} replaces them.");
        }

        if (_refused.Count > 0)
        {
            throw OfAll(_refused);
        }

        if (_notes.InTheWay is [var name, ..])
        {
            throw Refusal.OfOutput(
                folder[name], "it is not a file that a daily job wrote, or is damaged, so it was not replaced. Move it away or delete it.");
        }
    }

    /// <summary>A stretch with too few scenes must not hold back the days around it.</summary>
    private void PublishEach(IReadOnlyList<Batch> batches, IProgress<StageProgress>? progress, StagedOutput folder, StacCatalogue catalogue)
    {
        var reached = 0.0;
        foreach (var (index, batch) in batches.Index())
        {
            var (before, share) = (_state, new ProgressShare(progress, reached, double.Lerp(reached, 1, 1.0 / (batches.Count - index))));
            try
            {
                var run = Begin(context with { Progress = share });
                _state = new BatchRun(job, run, folder, catalogue, _state, batch, _notes).Execute(_today);
                new KeptTiles(folder).Remove(batch);
            }
            catch (InvalidInputException) when (batch.Halves.Count > 0)
            {
                PublishEach(batch.Halves, share, folder, catalogue);
            }
            catch (InvalidInputException refusal) when (batches.Count > 1)
            {
                if (_refused.Count == 0 || !_refused[^1].Refusal.Remark.Equals(refusal.Remark))
                {
                    context.Logger.LogWarning(
                        "{First:O} to {Last:O} cannot be published: {Cause}",
                        batch.Published.First,
                        batch.Published.Last,
                        context.Describe(refusal));
                }

                _refused.Add((batch, refusal));
            }
            finally
            {
                DailyFolder.Tidy(folder);
            }

            // A batch that needed no work leaves its share to the others, or the time left would seem too short.
            reached = ReferenceEquals(_state, before) ? reached : share.To;
        }
    }

    /// <summary>Counts from the newest day that had a scene, so that neither a feed that stops nor a wrong date costs a product.</summary>
    /// <returns>True where any was deleted.</returns>
    private bool ApplyRetention(Batch last)
    {
        if (last.IsCurrent && job.KeepDays is { } kept && ProductFiles.NewestObserved(job.Folder, last.Published.Last) is { } newest)
        {
            var firstKept = DayRange.EndingOn(newest, kept).First;
            if (ProductFiles.Delete(job.Folder, file => file.Day < firstKept) is > 0 and var deleted)
            {
                context.Logger.LogInformation("Deleted {Count} product files from before {Day:O}", deleted, firstKept);
                return true;
            }
        }

        return false;
    }

    /// <summary>Of this run's days. Where they are older than the newest products, the status is still of those.</summary>
    private InSituFigures? CompareWithMeasurements(DayRange days, StagedOutput folder)
    {
        if (job.InSitu is null || _state.NewestReceipt() is not { Analysis: { Variable: { } variable } analysis, Days.Last: var newest })
        {
            return null;
        }

        var compared = newest > days.Last ? DayRange.EndingOn(newest, job.Days) : days;
        var figures = new InSituComparison(job, variable, analysis.Transform, _notes).Run(job.InSitu, compared, context.Cancellation);
        _state = job.Report ? InSituReport.Renew(folder, _state, figures) : _state;
        return figures;
    }

    private DailyStatus WithFigures(DailyStatus status)
    {
        var analysis = _state.NewestAnalysis();
        var figures = analysis is null ? status : status.With(analysis);
        var asked = status.Ok ? job.Date ?? job.BackfillTo : null;
        var limit = new[] { _today, asked ?? _today, DateOnly.FromDateTime(figures.LatestScene.GetValueOrDefault()) }.Max();
        return figures with
        {
            LatestProduct = ProductFiles.Newest(job.Folder, limit),
            Skipped = _notes.Skipped,
            Warnings = [.. _notes.Warnings, .. analysis?.Warnings ?? []],
        };
    }
}
