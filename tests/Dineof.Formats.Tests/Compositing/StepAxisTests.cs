using CsCheck;
using Dineof.Formats.Compositing;

namespace Dineof.Formats.Tests.Compositing;

public sealed class StepAxisTests
{
    private static readonly double Start = Pass.Seconds(new(2024, 1, 17));

    /// <summary>Up to 100 days of passes, on whole hours, so that many begin or end on a step's edge.</summary>
    private static readonly Gen<Pass[]> Passes = Gen.Select(Gen.Int[0, 2400], Gen.Int[0, 30])
        .Select((hour, hours) => new Pass("a.nc", Start + (3600 * hour), Start + (3600 * hour), Start + (3600 * (hour + hours))))
        .Array[1, 20];

    [Fact]
    public void Steps_abut_from_midnight_and_each_gets_the_passes_that_reach_into_it() =>
        Gen.Select(Gen.OneOf("90min", "6h", "1d", "8d", "1month"), Passes).ForAll((length, passes) =>
        {
            var steps = StepAxis.Over(StepLength.Parse(length), passes, from: null, to: null).Gather(passes);

            Assert.Equal(0, steps[0].Start % TimeSpan.SecondsPerDay);
            Assert.Equal(steps.Skip(1).Select(step => step.Start), steps.SkipLast(1).Select(step => step.End));
            Assert.True(steps[0].Start <= passes.Min(pass => pass.First) && passes.Max(pass => pass.Last) < steps[^1].End);
            Assert.All(steps, step => Assert.Equal(
                passes.Index().Where(pass => pass.Item.First < step.End && pass.Item.Last >= step.Start).Select(pass => pass.Index),
                step.Passes));
        });

    [Fact]
    public void Months_are_the_calendars_and_timed_at_their_middles()
    {
        var axis = StepAxis.Between(StepLength.Parse("1month"), new(2024, 1, 31), new(2024, 3, 1), "a.nc");

        Assert.Equal(["01-16 12", "02-15 12", "03-16 12"], axis.Scenes.Select(scene => $"{scene.Time:MM-dd HH}"));
    }
}
