using Dineof.Cli.Daily;
using Dineof.Cli.Settings;
using Dineof.Cli.Tests.Support;
using Dineof.Workflows;
using Microsoft.Extensions.Time.Testing;

namespace Dineof.Cli.Tests.Daily;

public sealed class WorkerTests
{
    [Fact]
    public void It_runs_at_once_and_then_on_schedule() =>
        Assert.Equal(["01-10 15:00", "01-11 06:00", "01-12 06:00"], Runs(3, "2024-01-10T15:00Z", "0 6 * * *"));

    /// <summary>The Mondays are 15, 22 and 29 January, and 5, 12 and 19 February.</summary>
    [Theory]
    [InlineData("0 6 17 * 1", "01-15", "01-17", "01-22")]
    [InlineData("0  6 15,16 * MON", "01-15", "01-16", "01-22")]
    [InlineData("0 6 30 2 1", "02-05", "02-12", "02-19")]
    [InlineData("0 6 * * 1", "01-15", "01-22", "01-29")]
    [InlineData("0 6 */2 * 1", "01-15", "01-29", "02-05")]
    public void The_two_day_fields_mean_what_they_do_in_cron(string schedule, params string[] days) =>
        Assert.Equal(days.Select(day => $"{day} 06:00"), Runs(4, "2024-01-10T15:00Z", schedule).Skip(1));

    [Fact]
    public void A_time_that_spring_skips_runs_as_the_clocks_change() =>
        Assert.Equal(["03-30 12:00", "03-31 01:00", "04-01 00:30"], Runs(3, "2024-03-30T12:00Z", "30 2 * * *", Brussels()));

    [Fact]
    public void A_time_that_autumn_repeats_runs_once() =>
        Assert.Equal(["10-26 12:00", "10-27 00:30", "10-28 01:30"], Runs(3, "2024-10-26T12:00Z", "30 2 * * *", Brussels()));

    [Theory]
    [InlineData("30", "01-10 15:30")]
    [InlineData("0", "01-11 06:00")]
    public void It_outlives_a_failed_run_and_tries_again(string retry, string second)
    {
        var runs = Runs(2, "2024-01-10T15:00Z", "0 6 * * *", retry: retry, job: _ => throw new IOException("No space left"));

        Assert.Equal(["01-10 15:00", second], runs);
    }

    [Fact]
    public void Times_that_pass_during_a_run_give_one_more_run()
    {
        var delays = new Queue<int>([72, 0, 0]);

        var runs = Runs(3, "2024-01-10T15:00Z", "0 6 * * *", job: clock => clock.Advance(TimeSpan.FromHours(delays.Dequeue())));

        Assert.Equal(["01-10 15:00", "01-13 15:00", "01-14 06:00"], runs);
    }

    [Fact]
    public void After_downtime_it_publishes_every_missed_day_and_it_stops_with_exit_code_0()
    {
        using var work = new DailyFolders();
        using var stop = new CancellationTokenSource();
        work.Run(9);
        work.Arrive(20);
        var clock = new HurriedClock(work.Clock.GetUtcNow(), () =>
        {
            if (work.Days.Contains(20))
            {
                stop.Cancel();
            }
        });

        DineofCommand.Run(world => work.World(world) with { Clock = clock, Stop = stop.Token }, "worker").Succeeded();

        Assert.Equal(Enumerable.Range(7, 14), work.Days);
        Assert.Equal("2024-01-21T06:00:00Z", (string)work.Status["last_success"]);
    }

    private static string Brussels()
    {
        Needs.That(TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Brussels", out _), "the time zone database");
        return "Europe/Brussels";
    }

    /// <summary>When a worker's first runs start, in UTC.</summary>
    private static List<string> Runs(
        int count, string start, string schedule, string zone = "UTC", string retry = "30", Action<FakeTimeProvider> job = null)
    {
        var clock = new HurriedClock(FillJob.Options.ToJob(key => key == "from" ? [start] : []).Input.From.Value, () => { });
        var values = new SettingValues(
        [
            new(ServiceSettings.Schedule, [schedule], ""), new(ServiceSettings.TimeZone, [zone], ""),
            new(ServiceSettings.RetryMinutes, [retry], ""),
        ]);
        using var stop = new CancellationTokenSource();
        var runs = new List<string>();
        new Worker(WorkerSchedule.From(values, clock.GetUtcNow()), new() { Clock = clock, Cancellation = stop.Token }).Run(
            () =>
            {
                runs.Add($"{clock.GetUtcNow():MM-dd HH:mm}");
                if (runs.Count == count)
                {
                    stop.Cancel();
                }

                job?.Invoke(clock);
            });
        return runs;
    }

    /// <summary>A clock on which every wait is over at once.</summary>
    private sealed class HurriedClock(DateTimeOffset start, Action onWait) : FakeTimeProvider(start)
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = base.CreateTimer(callback, state, dueTime, period);
            onWait();
            Advance(dueTime);
            return timer;
        }
    }
}
