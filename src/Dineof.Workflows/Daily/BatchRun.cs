using Dineof.Filling;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>Does the least that one batch needs: nothing, an update from the newest scenes, or a full fit on the whole window.</summary>
internal sealed class BatchRun(DailyJob job, JobRun run, StagedOutput folder, DailyState state, Batch batch, RunNotes notes)
{
    private readonly ProgressShare _progress = run.Share(0, 1 - BatchPublisher.Share);
    private readonly string _model = folder[DailyState.ModelName(job.Tiles)];

    /// <summary>Returns the new state, which is on disk; the same instance if no product had to be made.</summary>
    public DailyState Execute(DateOnly today)
    {
        int? lead = batch.IsCurrent ? GapFiller.UpdateLead : null;
        using var newest = new BatchInputs(run, job.Recipe, batch, lead, notes.Skip, state.Sensors);
        DateChecks.RequireNearScenes(job, batch, newest.Intake, today);
        var prints = Fingerprints.Of(job, batch, newest);
        var days = DueDays.Of(job, state, batch, newest.Intake, prints);
        if (days.Bereft.Count > 0)
        {
            notes.Warn(
                $"Scenes of {string.Join(", ", days.Bereft.Select(day => $"{day:O}"))} are gone or cannot be read, so those products stay "
                + "as they are. Delete one to have it made from what is left.");
        }

        var unusable = batch.IsCurrent ? RefitPolicy.Unusable(state.Model, Digest.OfFile(_model), prints) : null;
        if (days.Due.Count == 0 || (unusable is null && IsUpToDate(prints)))
        {
            run.Log.LogInformation("The products of {First:O} to {Last:O} are up to date", batch.Published.First, batch.Published.Last);
            return state;
        }

        var publisher = new BatchPublisher(job, run, folder, state, batch, prints, newest) { Days = days, Notes = notes };
        var refit = !batch.IsCurrent ? "these are past days"
            : unusable is not null || state.Model is not { } model ? unusable
            : RefitPolicy.Outdated(model, batch, prints, job) ?? RefitPolicy.Outgrown(state.NewestAnalysis(), newest.Intake);
        var tiles = new KeptTiles(folder).Claim(batch, prints);
        var updateTiles = Path.Combine(tiles, "update");
        double? drift = null;
        if (refit is null)
        {
            var updated = TryUpdate(newest, updateTiles, out refit);
            drift = updated?.Result.Drift;
            if (updated is not null && refit is null)
            {
                return publisher.Publish(newest, updated, refit, drift);
            }
        }

        // An update that was turned down is never published, and the fit needs its room.
        TiledFill.RemoveTiles(updateTiles);
        run.Log.LogInformation("Fitting {First:O} to {Last:O} in full, as {Reason}", batch.Published.First, batch.Published.Last, refit);
        using var whole = lead is null ? newest : new(run, newest.AsChosen(), batch, lead: null, notes.Skip, state.Sensors);
        whole.FillStep.RequireMemory();
        var fitTiles = KeptTiles.ClaimIn(Path.Combine(tiles, "fit"), lead is null ? prints : Fingerprints.Of(job, batch, whole));
        var fitted = whole.FillStep.Fit(fitTiles, _progress);
        return publisher.Publish(whole, fitted, refit, drift);
    }

    private bool IsUpToDate(Fingerprints prints) =>
        state.Receipts.Any(receipt => receipt.Fingerprint == prints.Products && receipt.IsIntact(folder));

    /// <summary><paramref name="refit"/> says why the update will not do, if it will not.</summary>
    private HeldResult? TryUpdate(BatchInputs inputs, string tiles, out string? refit)
    {
        inputs.FillStep.RequireMemory();
        try
        {
            var updated = inputs.FillStep.Update(_model, tiles, _progress);
            refit = RefitPolicy.Drifted(updated.Result.Drift, job);
            return updated;
        }
        catch (UnsuitableModelException unsuited)
        {
            refit = $"the saved model does not suit the scenes ({run.Context.Spell(unsuited.Reason).TrimEnd('.')})";
            return null;
        }
    }
}
