using CsCheck;
using Dineof.Workflows.Daily;

namespace Dineof.Workflows.Tests.Daily;

public sealed class BatchTests
{
    private static readonly DateOnly Today = new(2024, 6, 30);

    private static readonly Gen<(int Days, int Extra, int Back)> Cases = Gen.Select(Gen.Int[1, 12], Gen.Int[1, 60], Gen.Int[0, 90]);

    [Fact]
    public void A_backfill_publishes_each_day_once_from_a_window_that_holds_it() => Sample((job, back) =>
    {
        var batches = Batch.Plan(job with { BackfillFrom = Today.AddDays(-back) }, Today, null);

        Assert.Equal(DayRange.EndingOn(Today, back + 1).Each(), batches.SelectMany(batch => batch.Published.Each()));
        Assert.All(batches, batch => Assert.True(batch.Published.Each().All(batch.Window.Contains) && batch.Window.Last <= Today));
    });

    [Fact]
    public void A_backfill_of_half_a_year_takes_two_fits()
    {
        var batches = Batch.Plan(new(new("in"), "out") { BackfillFrom = Today.AddDays(-182) }, Today, null);

        Assert.Equal([73, 110], batches.Select(batch => batch.Published.Each().Count()));
        Assert.Equal(batches[0].Published.Last.AddDays(9), batches[0].Window.Last);
    }

    [Fact]
    public void A_long_batch_keeps_scenes_before_it_and_splits_into_the_periods_of_ordinary_runs() => Sample((job, back) =>
    {
        var all = Batch.Plan(job with { BackfillFrom = Today.AddDays(-back) }, Today, null).SelectMany(batch => batch.AndParts()).ToList();
        var periods = all.Where(batch => batch.Halves.Count == 0).OrderByDescending(batch => batch.Published.Last);

        Assert.Equal(
            DayRange.EndingOn(Today, back + 1).Each().Reverse().Chunk(job.Days).Select(days => new DayRange(days[^1], days[0])),
            periods.Select(batch => batch.Published));
        Assert.All(
            all.Where(batch => batch.Halves.Count > 0),
            batch => Assert.InRange(batch.Published.First.DayNumber - batch.Window.First.DayNumber, 20, job.Window));
    });

    [Fact]
    public void Catching_up_misses_no_day_and_goes_on_alike_after_an_interruption() => Sample((job, back) =>
    {
        var batches = Batch.Plan(job, Today, Today.AddDays(-back));
        var resumed = Batch.Plan(job, Today, Today.AddDays(-back / 2));

        var missed = DayRange.EndingOn(Today, Math.Min(back, job.Window)).Each();
        Assert.Empty(missed.Except(batches.SelectMany(batch => batch.Published.Each())));
        Assert.Equal(batches.TakeLast(resumed.Count), resumed);
    });

    private static void Sample(Action<DailyJob, int> check) =>
        Cases.ForAll((days, extra, back) => check(new(new("in"), "out") { Days = days, Window = days + extra }, back));
}
