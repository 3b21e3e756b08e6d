using Dineof.Filling;

namespace Dineof.Tests.Filling;

public class MultiscaleTests
{
    private static readonly KnownField Sea = KnownField.Sea(60, 72, 30, seed: 3);
    private static readonly Lazy<FillResult> Filled = new(() => GapFiller.Fill(Sea.Observed));

    [Fact]
    public void It_beats_the_classic_method_on_a_moving_sea() =>
        Assert.InRange(Sea.GapRms(Filled.Value), 0, 0.85 * Sea.GapRms(GapFiller.Fill(Sea.Observed, new() { Method = FillMethod.Classic })));

    [Fact]
    public void It_recovers_a_low_rank_field_that_has_no_structure_in_space_or_time()
    {
        var field = KnownField.LowRank(3);
        Assert.InRange(field.GapRms(GapFiller.Fill(field.Observed)), 0, 0.05);
    }

    [Fact]
    public void Fills_meet_observations_with_no_larger_steps_than_observations_have()
    {
        var (values, given) = (KnownField.All(Filled.Value), Sea.Observed.Scenes.SelectMany(scene => scene).ToArray());
        var steps = Enumerable.Range(1, values.Length - 1)
            .Where(at => at % 72 > 0 && float.IsFinite(values[at] - values[at - 1]))
            .ToLookup(at => (float.IsFinite(given[at]) ? 1 : 0) + (float.IsFinite(given[at - 1]) ? 1 : 0), at =>
                (double)values[at] - values[at - 1]);
        Assert.InRange(KnownField.Rms(steps[1]), 0, KnownField.Rms(steps[2]));
    }

    [Fact]
    public void Fills_stay_within_the_observed_range()
    {
        var given = Sea.Observed.Scenes.SelectMany(scene => scene).Where(float.IsFinite).Order().ToArray();
        var floor = given[given.Length / 3];
        var values =
            KnownField.All(GapFiller.Fill(KnownField.Map(Sea.Observed, (_, _, value) => Math.Max(value, floor)))).Where(float.IsFinite);
        Assert.All(values, value => Assert.InRange(value, floor - 1e-4, given[^1] + 1e-4));
    }
}
