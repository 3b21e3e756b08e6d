using Dineof.Common;
using Dineof.Workflows.Running;

namespace Dineof.Workflows.Daily;

/// <summary>Refuses days that lie so far from the scenes that a date, or the machine's clock, must be wrong.</summary>
internal static class DateChecks
{
    /// <summary>Products go on through an outage of the feed, but after a month they would be nothing but the mean.</summary>
    private const int MostDaysAfterScenes = 30;

    private const int MostDaysBeforeScenes = 366;

    public static void RequireNearScenes(DailyJob job, Batch batch, Intake intake, DateOnly today)
    {
        var (first, last) = batch.Published;
        var newest = DateOnly.FromDateTime(intake.LatestScene);
        var option = job.BackfillFrom is null ? DailySettings.Date.Name : DailySettings.To.Name;
        if (last > newest && IsToCome(last, today))
        {
            throw Refusal.OfOption($"{last:O} is still to come, and the newest scene is of {newest:O}. Check {option}.");
        }

        if (last.DayNumber - newest.DayNumber is > MostDaysAfterScenes and var days)
        {
            throw Refusal.Of(
                job.Input.Paths[0],
                $"the newest scene up to {last:O} is of {newest:O}, {Words.Count(days, "day")} earlier. "
                + $"Check {option}, the clock, and that scenes still arrive.");
        }

        var observed = batch.Published.Each().Except(intake.EmptyDays).DefaultIfEmpty(last).First();
        Require.That(
            observed.DayNumber - first.DayNumber <= MostDaysBeforeScenes,
            $"No day from {first:O} until {observed:O} has a scene. Lower {DailySettings.Days.Name}.");

        // A long batch may bridge an outage, or begin long before the first scene. It must not make final products of such days.
        bool IsNear(DateOnly day) => intake.SeenDays.Any(seen => seen >= day.AddDays(-MostDaysAfterScenes) && seen < day.AddDays(job.Days));
        Require.That(batch.Halves.Count == 0 || intake.EmptyDays.All(IsNear), $"Some days of {batch.Published} lie far from any scene.");
    }

    /// <summary>A backfill tries its periods one by one, and would take hours to find that centuries of them are empty.</summary>
    public static void RequireScenesAtBothEnds(DailyJob job, DayRange days, DailyState state, JobRun run)
    {
        if (job.BackfillFrom is null || days.Last.DayNumber - days.First.DayNumber < job.Window)
        {
            return;
        }

        Look(DailySettings.From.Name, days.First.AddDays(job.Window - 1));
        Look(DailySettings.To.Name, days.Last);

        void Look(OptionName option, DateOnly last)
        {
            try
            {
                var end = new Batch(new(last, last), DayRange.EndingOn(last, job.Window), IsCurrent: false);
                new BatchInputs(run, job.Recipe, end, lead: 1, skipped: _ => { }, state.Sensors).Dispose();
            }
            catch (InvalidInputException refusal) when (refusal.Kind is not (RefusalKind.Option or RefusalKind.Memory))
            {
                throw new InvalidInputException(
                    refusal.Kind, refusal.Path, $"{refusal.Cause} So nothing of {days} was published. Check {option}.", refusal);
            }
        }
    }

    /// <summary>East of Greenwich, a day begins before it does in UTC.</summary>
    private static bool IsToCome(DateOnly day, DateOnly today) => day > today.AddDays(1);
}
