using Dineof.Filling.Context;
using Dineof.Filling.Multiscale.Search;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling.Multiscale;

public class NewestYearsTests
{
    [Theory]
    [InlineData(3000, 1, 1462)]
    [InlineData(3000, 8, 1000)]
    [InlineData(2000, 1, 2000)]
    [InlineData(9000, 1.0 / 24, 9000)]
    public void Outages_are_tried_on_four_years_and_a_thousand_scenes_if_that_saves_enough(int scenes, double step, int expected)
    {
        var (whole, newest) = Fields(scenes, step, isCloudy: (_, _) => false);

        Assert.Equal(expected, newest.Count);
        Assert.Equal(whole.Days.TakeLast(expected), newest.Days);
        Assert.Same(whole.Values[^expected], newest.Values[0]);
        Assert.Same(whole.Observed[^expected], newest.Observed[0]);
    }

    [Fact]
    public void Newest_years_that_show_little_do_not_stand_for_the_series()
    {
        var (whole, newest) = Fields(3000, step: 1, isCloudy: (scene, pixel) => scene > 1500 && pixel > 0);

        Assert.Same(whole, newest);
    }

    private static (PackedField Whole, PackedField Newest) Fields(int count, double step, Func<int, int, bool> isCloudy)
    {
        float[] Scene(int scene) => [.. Enumerable.Range(0, 4).Select(pixel => isCloudy(scene, pixel) ? float.NaN : scene % (pixel + 2))];
        var scenes = Enumerable.Range(0, count);
        var series = new SceneSeries(2, 2, [.. scenes.Select(Scene)], [.. scenes.Select(scene => scene * step)]);
        using var workers = new Workers(1);
        var context = new FillContext(FieldPacker.Pack([new(series)], normalise: true, workers), new(), workers, null);
        return (context.Field, NewestYears.Of(new(context)).Field);
    }
}
