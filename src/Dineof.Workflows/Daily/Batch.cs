using Dineof.Filling;

namespace Dineof.Workflows.Daily;

/// <summary>Days that are analysed and published together.</summary>
/// <param name="Published">The days published.</param>
/// <param name="Window">The days whose scenes are read.</param>
/// <param name="IsCurrent">
/// True for the last days of an ordinary run, the only batch that uses and renews the saved model. Every other is fitted afresh,
/// so that its products depend on its scenes alone, and not on how far an interrupted run had come.
/// </param>
internal sealed record Batch(DayRange Published, DayRange Window, bool IsCurrent)
{
    /// <summary>How many interim days have left the published ones. The same analysis gives them their last product.</summary>
    public int Closing { get; init; }

    /// <summary>The newest day that later runs will not publish again.</summary>
    public DateOnly LastFinal { get; init; }

    /// <summary>Days before this one are analysed only to make the batch a whole one, and get no product.</summary>
    public DateOnly FirstDue { get; init; }

    /// <summary>The later and the earlier half of a backfill's long batch, which are tried if it is refused. Others have none.</summary>
    public IReadOnlyList<Batch> Halves { get; init; } = [];

    public DayRange WithClosing => Published with { First = Published.First.AddDays(-Closing) };

    /// <summary>The batches of one run, oldest first.</summary>
    /// <param name="job">The options.</param>
    /// <param name="due">The newest day that is due by the clock.</param>
    /// <param name="newestProduct">The newest day that was published from scenes of its own.</param>
    /// <param name="firstInterim">The oldest of the interim products that are to become final.</param>
    public static List<Batch> Plan(DailyJob job, DateOnly due, DateOnly? newestProduct, DateOnly? firstInterim = null)
    {
        var days = job.Days;
        var window = Math.Max(job.Window, days + 1);
        var end = job.Date ?? job.BackfillTo ?? due;
        var lastFinal = (job.Date ?? due).AddDays(-days);

        // A day sees at least as many later scenes as it would have in its last daily run, where the window has room for them.
        var daysAfter = Math.Min(days - 1, (window - days) / 2);
        if (job.BackfillFrom is { } from)
        {
            // A fit fills its whole window, so a backfill publishes all of it but the ends, where a day lacks neighbours.
            var daysBefore = Math.Max(window / 3, GapFiller.UpdateLead);
            var stride = Math.Max(1, (window - daysBefore - daysAfter) / days) * days;
            return from <= end
                ? [.. Backwards(end, from, stride).Select(range => WithHalves(range with { First = Later(range.First, from) })).Reverse()]
                : throw Refusal.OfOption($"{DailySettings.From.Name} {from:O} is after the last day, {end:O}. Give an earlier date.");
        }

        // A run goes back no further than the window, or than products are kept.
        var current = new Batch(DayRange.EndingOn(end, days), DayRange.EndingOn(end, window), IsCurrent: true) { LastFinal = lastFinal };
        var earliest = end.AddDays(1 - Math.Min(window, job.KeepDays ?? window));
        var firstOpen = Later(firstInterim ?? current.Published.First, earliest);
        if (job.Date is not null || newestProduct is not { } newest || newest >= lastFinal)
        {
            return [current with { Closing = current.Published.First.DayNumber - firstOpen.DayNumber }];
        }

        // The batches that catch up are whole ones counted from the end, so that they are the same however many days an interrupted
        // attempt published.
        var past = firstOpen <= newest
            ? Backwards(lastFinal, firstOpen, days).Select(range => Past(range) with { FirstDue = firstOpen })
            : Backwards(lastFinal, Later(newest.AddDays(1), earliest), days).Select(Past);
        return [.. past.Reverse(), current];

        Batch Past(DayRange published)
        {
            var last = published.Last.AddDays(daysAfter);
            return new(published, DayRange.EndingOn(last < end ? last : end, window), IsCurrent: false) { LastFinal = lastFinal };
        }

        Batch WithHalves(DayRange published)
        {
            var periods = Backwards(published.Last, published.First, days).Count();
            if (periods == 1)
            {
                return Past(published);
            }

            var later = DayRange.EndingOn(published.Last, periods / 2 * days);
            return Past(published) with { Halves = [WithHalves(later), WithHalves(published with { Last = later.First.AddDays(-1) })] };
        }
    }

    /// <summary>This batch, and all that it may be split into.</summary>
    public IEnumerable<Batch> AndParts() => Halves.SelectMany(half => half.AndParts()).Prepend(this);

    private static IEnumerable<DayRange> Backwards(DateOnly last, DateOnly first, int days)
    {
        for (; last >= first; last = last.AddDays(-days))
        {
            yield return DayRange.EndingOn(last, days);
        }
    }

    private static DateOnly Later(DateOnly one, DateOnly other) => one > other ? one : other;
}
