using Dineof.Filling;
using Dineof.Filling.Multiscale;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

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

    [Fact]
    public void The_extension_does_not_cross_a_wall_of_land_one_pixel_thick()
    {
        // The wall is at an odd column, inside the blocks of every coarse level.
        var extended = Extend(40, 64, (_, column) => column != 21, (_, column) => column == 20 ? 5 : column == 63 ? 0 : float.NaN, 1000);
        Assert.All(extended, at => Assert.Equal(at.Column < 21 ? 5 : 0, at.Value, 0.01));
    }

    [Fact]
    public void The_extension_fades_within_a_few_percent_of_its_equation()
    {
        var extended = Extend(16, 200, (_, _) => true, (_, column) => column < 8 ? 1 : float.NaN, 20);
        Assert.All(extended, at => Assert.Equal(Math.Exp(-Math.Max(0, at.Column - 7) / 20.0), at.Value, 0.08));
    }

    private static List<(int Column, float Value)> Extend(
        int rows, int columns, Func<int, int, bool> isSea, Func<int, int, float> value, float length)
    {
        T[] Grid<T>(Func<int, int, T> at) => [.. Enumerable.Range(0, rows * columns).Select(pixel => at(pixel / columns, pixel % columns))];
        using var workers = new Workers(1, TestContext.Current.CancellationToken);
        var field = FieldPacker.Pack([new(new SceneSeries(rows, columns, [Grid(value)], sea: Grid(isSea)))], [(0, 1)], workers);
        new Extender(field.Parts, [SeaLevel.Pyramid(field.Parts[0])])
            .Solve(Spreading.Extend(field.Values[0], field.Observed[0]) with { Length = length });
        return [.. field.Parts[0].Pixels.Select((pixel, i) => (pixel % columns, field.Values[0][i]))];
    }
}
