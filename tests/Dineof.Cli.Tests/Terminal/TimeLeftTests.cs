using Dineof.Cli.Terminal;

namespace Dineof.Cli.Tests.Terminal;

public sealed class TimeLeftTests
{
    [Theory]
    [InlineData(0.06, 1)]
    [InlineData(0.06, 5000)]
    [InlineData(0.7, 1)]
    public void Neither_the_speed_of_reading_nor_work_that_was_done_before_sets_the_pace(double start, double secondsToStart)
    {
        const int Steps = 100, SecondsPerStep = 3;
        var left = new TimeLeft();
        var estimates = 0;
        for (var step = 0; step < Steps; step++)
        {
            var now = TimeSpan.FromSeconds(secondsToStart + (step * SecondsPerStep));
            left.Note(now, double.Lerp(start, 1, (double)step / Steps));
            if (left.At(now) is { } estimate)
            {
                Assert.Equal((Steps - step) * SecondsPerStep, estimate.TotalSeconds, tolerance: 1);
                estimates++;
            }
        }

        Assert.InRange(estimates, 45, 85);
    }

    [Fact]
    public void A_long_job_need_not_do_a_tenth_of_its_work_for_an_estimate()
    {
        var left = new TimeLeft();
        left.Note(TimeSpan.FromHours(10), 0.1);
        left.Note(TimeSpan.FromHours(10.1), 0.101);
        Assert.Null(left.At(TimeSpan.FromHours(10.1)));

        left.Note(TimeSpan.FromHours(11), 0.11);

        Assert.Equal(89, left.At(TimeSpan.FromHours(11)).Value.TotalHours, tolerance: 0.01);
    }
}
