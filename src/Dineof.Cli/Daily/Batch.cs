using Dineof.Cli.Settings;

namespace Dineof.Cli.Daily;

/// <summary>Days that are analysed and published together.</summary>
/// <param name="Published">The days published.</param>
/// <param name="Window">The days whose scenes are read.</param>
/// <param name="IsCurrent">
/// True for the last days of an ordinary run, the only batch that uses and renews the saved model. Every other is fitted afresh,
/// so that its products depend on its scenes alone, and not on how far an interrupted run had come.
/// </param>
internal sealed record Batch(DayRange Published, DayRange Window, bool IsCurrent)
{
    /// <summary>The batches of one run, oldest first.</summary>
    /// <param name="values">The settings.</param>
    /// <param name="due">The newest day that is due by the clock.</param>
    /// <param name="newestProduct">The newest day in the output folder.</param>
    public static List<Batch> Plan(SettingValues values, DateOnly due, DateOnly? newestProduct)
    {
        var (days, window) = (values.Get(DailySettings.Days), values.Get(DailySettings.Window));
        var end = values.Get(DailySettings.Date) ?? values.Get(DailySettings.To) ?? due;
        if (values.Get(DailySettings.From) is { } from)
        {
            return from <= end
                ? [.. Backwards(end, from, days).Select(range => Past(range with { First = Later(range.First, from) })).Reverse()]
                : throw new InvalidInputException($"--from {from:O} is after the last day, {end:O}. Give an earlier date.");
        }

        var current = new Batch(DayRange.EndingOn(end, days), DayRange.EndingOn(end, window), IsCurrent: true);
        if (values.IsGiven(DailySettings.Date) || newestProduct is not { } newest)
        {
            return [current];
        }

        // Catching up goes back no further than the window, or than products are kept. Its batches are whole ones counted from
        // the end, so that they are the same however many days an interrupted attempt published.
        var reach = Math.Min(window, values.Get(DailySettings.KeepDays) ?? window);
        var firstMissing = Later(newest.AddDays(1), end.AddDays(1 - reach));
        return [.. Backwards(end.AddDays(-days), firstMissing, days).Select(Past).Reverse(), current];

        // A day sees at least as many later scenes as it would have in its last daily run, where the window has room for them.
        Batch Past(DayRange published)
        {
            var last = published.Last.AddDays(Math.Min(days - 1, (window - days) / 2));
            return new(published, DayRange.EndingOn(last < end ? last : end, window), IsCurrent: false);
        }
    }

    private static IEnumerable<DayRange> Backwards(DateOnly last, DateOnly first, int days)
    {
        for (; last >= first; last = last.AddDays(-days))
        {
            yield return DayRange.EndingOn(last, days);
        }
    }

    private static DateOnly Later(DateOnly one, DateOnly other) => one > other ? one : other;
}
