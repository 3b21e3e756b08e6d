using Dineof.Formats.Places;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Which days of a batch are to be published. A final product is replaced only by a reprocessing. And none is replaced by one that is
/// made from less, as it would be after scenes were archived, during a sync, or under a date in the past.
/// </summary>
internal sealed class DueDays
{
    public Dictionary<DateOnly, DueDay> Due { get; } = [];

    /// <summary>The days whose present product had scenes.</summary>
    public List<DateOnly> Observed { get; } = [];

    /// <summary>Those of them that have lost some since.</summary>
    public List<DateOnly> Bereft { get; } = [];

    /// <summary>The days that stay as they are because they are final.</summary>
    public List<DateOnly> Final { get; } = [];

    /// <summary>True where an interim product is to become final, which is due even if nothing else has changed.</summary>
    public bool MakesFinal => Due.Values.Any(day => day is { IsFinal: true, Earlier.IsFinal: false });

    public static DueDays Of(DailyJob job, DailyState state, StacCatalogue catalogue, Batch batch, Intake intake, Fingerprints prints)
    {
        var products = ProductFiles.Named(job.Folder).Where(file => file.HoldsValues).ToLookup(file => file.Day);
        var hasShrunk = state.Receipts.Any(receipt => receipt.Days == batch.Published && receipt.Analysis.Scenes > intake.Scenes);

        // The scenes of a day after the newest are still to come, however old the clock says that it is.
        var newestScene = new[] { intake.LatestScene, state.NewestAnalysis()?.LatestScene ?? default }.Max();
        var lastFinal = new[] { batch.LastFinal, DateOnly.FromDateTime(newestScene) }.Min();
        var days = new DueDays();
        foreach (var day in batch.WithClosing.Each().Where(day => day >= batch.FirstDue))
        {
            var label = ProductFiles.LatestLabel(products[day]);
            var version = label is null ? catalogue.VersionOf(day) : ProductVersion.In(label.Attributes);
            if (label is not null && version is { IsFinal: true } && !job.Reprocess)
            {
                days.Final.Add(day);
                continue;
            }

            var next = ProductOrigin.Of(day, intake, job.Input, prints);
            var present = label is null ? null : ProductOrigin.In(label) ?? Presumed(day, state);
            if (present is { HasScenes: true })
            {
                days.Observed.Add(day);
            }

            var isFinal = day <= lastFinal || version is { IsFinal: true };
            var knewMore = present?.LatestScene > next.LatestScene || (present?.LatestScene == next.LatestScene && hasShrunk);
            var isWanted = day < batch.Published.First
                ? isFinal && !knewMore
                : !(batch.IsCurrent && knewMore && present?.Content == next.Content && IsIntact(day, job.Folder, state));
            if (present is not null && next.LacksScenesOf(present))
            {
                days.Bereft.Add(day);
            }
            else if (isWanted)
            {
                days.Due[day] = new(next, intake.Days[day], isFinal, version);
            }
        }

        return days;
    }

    /// <summary>A product that does not say had a scene, unless the state knows better.</summary>
    private static ProductOrigin Presumed(DateOnly day, DailyState state)
    {
        var wasEmpty = state.Receipts.Any(receipt => receipt.Analysis.EmptyDays.Contains(day));
        return new(wasEmpty ? [] : new Dictionary<string, int> { [SensorInput.Reference] = 1 }, "", "", DateTime.MinValue);
    }

    private static bool IsIntact(DateOnly day, string folder, DailyState state) => state.Receipts.SelectMany(receipt => receipt.Files)
        .Where(file => ProductFile.Named(folder, file.Key)?.Day == day)
        .All(file => Digest.OfFile(Address.Join(folder, file.Key)) == file.Value);
}
