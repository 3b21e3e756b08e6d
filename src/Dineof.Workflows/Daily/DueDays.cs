using Dineof.Formats.Catalogue;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>
/// Which days of a batch are to be published. A product is never replaced by one that is made from less, as it would be after scenes
/// were archived, during a sync, or under a date in the past.
/// </summary>
/// <param name="Due">The days to publish, each with the origin of its new product.</param>
/// <param name="Observed">The days whose present product had scenes.</param>
/// <param name="Bereft">Those of them that have lost some since.</param>
internal sealed record DueDays(
    IReadOnlyDictionary<DateOnly, ProductOrigin> Due, IReadOnlyList<DateOnly> Observed, IReadOnlyList<DateOnly> Bereft)
{
    public static DueDays Of(DailyJob job, DailyState state, Batch batch, Intake intake, Fingerprints prints)
    {
        var products = ProductFiles.Named(job.Folder).Where(file => file.HoldsValues).ToLookup(file => file.Day);
        var hasShrunk = state.Receipts.Any(receipt => receipt.Days == batch.Published && receipt.Analysis.Scenes > intake.Scenes);
        Dictionary<DateOnly, ProductOrigin> due = [];
        List<DateOnly> observed = [], bereft = [];
        foreach (var day in batch.Published.Each())
        {
            var next = ProductOrigin.Of(day, intake, job.Input, prints);
            var label = products[day].Select(file => file.OwnLabel()).OfType<FileLabel>().FirstOrDefault();
            var present = label is null ? null : ProductOrigin.In(label) ?? Presumed(day, state);
            if (present is { HasScenes: true })
            {
                observed.Add(day);
            }

            var knewMore = present?.LatestScene > next.LatestScene || (present?.LatestScene == next.LatestScene && hasShrunk);
            if (present is not null && next.LacksScenesOf(present))
            {
                bereft.Add(day);
            }
            else if (!(batch.IsCurrent && knewMore && present?.Content == next.Content && IsIntact(day, job.Folder, state)))
            {
                due[day] = next;
            }
        }

        return new(due, observed, bereft);
    }

    /// <summary>A product that does not say had a scene, unless the state knows better.</summary>
    private static ProductOrigin Presumed(DateOnly day, DailyState state)
    {
        var wasEmpty = state.Receipts.Any(receipt => receipt.Analysis.EmptyDays.Contains(day));
        return new(wasEmpty ? [] : new Dictionary<string, int> { [SensorInput.Reference] = 1 }, "", "", DateTime.MinValue);
    }

    private static bool IsIntact(DateOnly day, string folder, DailyState state) => state.Receipts.SelectMany(receipt => receipt.Files)
        .Where(file => ProductFile.Named(folder, file.Key)?.Day == day)
        .All(file => Digest.OfFile(Path.Combine(folder, file.Key)) == file.Value);
}
