using Dineof.Common;
using Dineof.Filling;
using Dineof.Formats.Model;
using Dineof.Workflows.Fill;
using Dineof.Workflows.Outputs;
using Dineof.Workflows.Running;
using Dineof.Workflows.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Workflows.Daily;

/// <summary>Does the least that one batch needs: nothing, an update from the newest scenes, or a full fit on the whole window.</summary>
internal sealed class BatchRun(
    DailyJob job, JobRun run, StagedOutput folder, StacCatalogue catalogue, DailyState state, Batch batch, RunNotes notes)
{
    private readonly string _model = folder[DailyState.ModelName(job.Tiles)];

    /// <summary>Returns the new state, which is on disk; the same instance if no product had to be made.</summary>
    public DailyState Execute(DateOnly today)
    {
        int? lead = batch.IsCurrent ? GapFiller.UpdateLead : null;
        using var newest = new BatchInputs(run, job.Recipe, batch, lead, notes.Skip, state.Sensors);
        DateChecks.RequireNearScenes(job, batch, newest.Intake, today);
        var prints = Fingerprints.Of(job, batch, newest);
        var sea = KeptSea.Read(folder.Storage, job.Input, newest);
        sea?.ApplyTo(newest);
        var days = DueDays.Of(job, state, catalogue, batch, newest.Intake, prints);
        notes.Final.AddRange(batch.IsCurrent || job.BackfillFrom is not null ? days.Final : []);
        if (days.Bereft.Count > 0)
        {
            notes.Warn(
                $"Scenes of {string.Join(", ", days.Bereft.Select(day => $"{day:O}"))} are gone or cannot be read, so those products stay "
                + "as they are. Delete one to have it made from what is left.");
        }

        var decision = Decide(days, prints, newest.Intake, sea?.Fingerprint);
        if (decision is Decision.UpToDate)
        {
            run.Log.LogInformation("The products of {First:O} to {Last:O} are up to date", batch.Published.First, batch.Published.Last);
            return state;
        }

        var publisher = new BatchPublisher(job, run, folder, state, batch, prints, newest)
        {
            Days = days,
            Notes = notes,
            Catalogue = catalogue,
            Sea = sea,
        };
        var tiles = new KeptTiles(folder).Claim(batch, prints);
        var updateTiles = Path.Combine(tiles, "update");
        double? drift = null;
        if (decision is Decision.Update)
        {
            (decision, var updated) = TryUpdate(newest, updateTiles, run.Share(0, publisher.ShareOfFill(newest)));
            drift = updated?.Result.Drift;
            if (decision is Decision.Update && updated is not null)
            {
                return publisher.Publish(newest, updated, refit: null, drift);
            }
        }

        // An update that was turned down is never published, and the fit needs its room.
        TiledFill.RemoveTiles(updateTiles);
        var reason = ((Decision.Refit)decision).Reason;
        run.Log.LogInformation("Fitting {First:O} to {Last:O} in full, as {Reason}", batch.Published.First, batch.Published.Last, reason);
        using var whole = lead is null ? newest : new(run, newest.AsChosen(), batch, lead: null, notes.Skip, state.Sensors);
        sea?.ApplyTo(whole);
        whole.RequireMemory();
        var fitTiles = KeptTiles.ClaimIn(Path.Combine(tiles, "fit"), lead is null ? prints : Fingerprints.Of(job, batch, whole));
        var fitted = whole.FillStep.Fit(fitTiles, run.Share(0, publisher.ShareOfFill(whole)));
        WarnOfSeaLeftOut(whole);
        return publisher.Publish(whole, fitted, reason, drift);
    }

    /// <summary>Only a whole window tells new sea from specks of land. A coast gains a few pixels with every window.</summary>
    private void WarnOfSeaLeftOut(BatchInputs whole)
    {
        const double Notable = 0.01;
        if (whole.Opened.Variables.Max(variable => variable.FixedSea?.ShareLeftOut) is >= Notable and var share)
        {
            run.Warn(Remark.Of(
                $"The scenes now show {Words.Percent(share)} more sea than the mask of the products, which stays the same from day to day. "
                + $"To take it in, delete {KeptSea.Name}, or give {OptionNames.Mask}."));
        }
    }

    private Decision Decide(DueDays days, Fingerprints prints, Intake intake, string? sea)
    {
        var facts = new BatchFacts(batch, prints, intake.Scenes)
        {
            HasDueDays = days.Due.Count > 0,
            HasItsProducts = !days.MakesFinal
                && state.Receipts.Any(receipt => receipt.Fingerprint == prints.Products && receipt.Sea == sea && receipt.IsIntact(folder)),
            Sea = sea,
            Model = state.Model,
            ModelChecksum = batch.IsCurrent ? Digest.OfFile(_model) : null,
            ScenesAtLastAnalysis = state.NewestAnalysis()?.Scenes,
        };
        return RefitPolicy.Decide(facts, job);
    }

    /// <summary>Only the update itself shows whether it will do. It is null where the saved model cannot take these scenes.</summary>
    private (Decision Decision, HeldResult? Updated) TryUpdate(BatchInputs inputs, string tiles, ProgressShare progress)
    {
        inputs.RequireMemory();
        try
        {
            var updated = inputs.FillStep.Update(_model, tiles, progress);
            return (RefitPolicy.AfterUpdate(updated.Result.Drift, job), updated);
        }
        catch (UnsuitableModelException unsuited)
        {
            var cause = run.Context.Spell(unsuited.Reason).TrimEnd('.');
            return (new Decision.Refit($"the saved model does not suit the scenes ({cause})"), null);
        }
    }
}
