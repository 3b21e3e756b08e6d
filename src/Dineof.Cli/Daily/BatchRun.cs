using Dineof.Cli.Fill;
using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;
using Dineof.Filling;
using Dineof.Formats.Tiles;
using Microsoft.Extensions.Logging;

namespace Dineof.Cli.Daily;

/// <summary>Does the least that one batch needs: nothing, an update from the newest scenes, or a full fit on the whole window.</summary>
internal sealed class BatchRun(CommandContext context, DailyFolder folder, DailyState state, Batch batch, Action<string, string> skipped)
{
    private readonly IProgress<StageProgress> _progress = context.Progress.Part(0, 1 - BatchPublisher.Share);
    private readonly string _model = folder[DailyState.ModelName(context.Settings)];

    /// <summary>Returns the new state, which is on disk; the same instance if the products were up to date.</summary>
    public DailyState Execute()
    {
        // Tiles find their sea from the scenes that they are given, so they need the whole window even for an update.
        int? lead = batch.IsCurrent && !FillStep.IsTiled(context.Settings) ? GapFiller.UpdateLead : null;
        using var newest = new BatchInputs(context, batch, lead, skipped);
        var prints = Fingerprints.Of(context.Settings, batch, newest.Intake);
        var unusable = batch.IsCurrent ? RefitPolicy.Unusable(state.Model, Digest.OfFile(_model), prints) : null;
        if (unusable is null && state.Receipts.Any(receipt => receipt.Fingerprint == prints.Products && receipt.IsIntact(folder)))
        {
            context.Log.LogInformation("The products of {Days} are up to date", $"{batch.Published}");
            return state;
        }

        var publisher = new BatchPublisher(context, folder, state, batch, prints, newest.Opened);
        var refit = !batch.IsCurrent ? "these are past days"
            : unusable is null && state.Model is { } model ? RefitPolicy.Outdated(model, batch, prints, context.Settings)
            : unusable;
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
        context.Log.LogInformation("Fitting {Days} in full, as {Reason}", $"{batch.Published}", refit);
        using var whole = lead is null ? newest : new BatchInputs(context, batch, null, skipped);
        whole.FillStep.CheckMemory();
        var fitted = whole.FillStep.Fit(Path.Combine(tiles, "fit"), _progress);
        return publisher.Publish(whole, fitted, refit, drift);
    }

    /// <summary><paramref name="refit"/> says why the update will not do, if it will not.</summary>
    private HeldResult? TryUpdate(BatchInputs inputs, string tiles, out string? refit)
    {
        inputs.FillStep.CheckMemory();
        try
        {
            var updated = inputs.FillStep.Update(_model, tiles, _progress);
            refit = RefitPolicy.Drifted(updated.Result.Drift, context.Settings);
            return updated;
        }
        catch (UnsuitableModelException unsuited)
        {
            refit = $"the saved model does not suit the scenes ({unsuited.Message.TrimEnd('.')})";
            return null;
        }
    }
}
