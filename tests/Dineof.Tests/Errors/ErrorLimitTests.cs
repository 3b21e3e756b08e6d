using CsCheck;
using Dineof.Filling;
using Dineof.Scenes;
using Dineof.Tests.Filling;

namespace Dineof.Tests.Errors;

public class ErrorLimitTests
{
    private const int Rows = 40, Columns = 48;
    private static readonly KnownField Sea = KnownField.Sea(Rows, Columns, scenes: 60);

    [Fact]
    public void The_errors_of_skewed_values_stay_within_their_range()
    {
        var skewed = KnownField.Map(Sea.Observed, (_, _, value) => MathF.Exp(1.5f * (value - 17)));
        var highest = skewed.Scenes.SelectMany(scene => scene).Where(float.IsFinite).Max();

        Assert.InRange(KnownField.All(GapFiller.Fill(skewed), FillLayer.Error).Where(float.IsFinite).Max(), 0, highest / 2);
    }

    [Fact]
    public void A_lake_that_is_never_seen_may_be_anything_in_the_range()
    {
        const int Lake = 0;
        Assert.DoesNotContain(true, new[] { 0, 1, Columns }.Select(pixel => Sea.Observed.SeaMask[pixel]));
        var series = Sea.Observed.WithSea([true, .. Sea.Observed.SeaMask[1..]]);
        float[] seen = [.. series.Scenes.SelectMany(scene => scene).Where(float.IsFinite)];

        var filled = GapFiller.Fill(series).Variables[0];

        Assert.InRange(filled.Read(5, FillLayer.Error)[Lake] / (seen.Max() - seen.Min()), 0.27, 0.5);
        Assert.Equal(float.NaN, filled.Read(5, FillLayer.TimeToObservation)[Lake]);
    }

    [Fact]
    public void An_update_remembers_when_a_pixel_was_last_seen_and_how_little_is_known_of_it()
    {
        bool IsLost(int pixel) => pixel / Columns is >= 20 and < 30 && pixel % Columns is >= 30 and < 40;
        var series = KnownField.Map(Sea.Observed, (scene, pixel, value) => scene > 15 && IsLost(pixel) ? float.NaN : value);
        var field = Sea with { Observed = series };
        var fit = GapFiller.Fill(field.Scenes(..59).Observed);

        var update = GapFiller.Update([new(field.Scenes(35..).Observed)], fit.Model, new(), null, TestContext.Current.CancellationToken);

        const int Middle = (25 * Columns) + 35;
        float At(FillResult result, int scene, FillLayer layer) => result.Variables[0].Read(scene, layer)[Middle];
        Assert.Equal(At(fit, 55, FillLayer.TimeToObservation), At(update, 55 - 35, FillLayer.TimeToObservation));
        Assert.InRange(At(update, 55 - 35, FillLayer.Error) / At(fit, 55, FillLayer.Error), 0.85, 1.5);
    }

    [Fact]
    public void The_time_to_an_observation_is_that_of_a_plain_search() => Gen.Select(Gen.Int[2, 12], Gen.Int).ForAll((count, seed) =>
    {
        var random = new Random(seed);
        double[] days = [.. Enumerable.Range(0, count).Select(day => day + (0.9 * random.NextDouble()))];
        float Draw(int pixel) => pixel == 0 || random.Next(3) == 0 ? 1 : float.NaN;
        float[][] scenes = [.. days.Select(_ => Enumerable.Range(0, 70).Select(Draw).ToArray())];
        var series = new SceneSeries(7, 10, scenes, days);

        var filled = GapFiller.Fill(series, new() { Method = FillMethod.Classic }).Variables[0];

        float Plain(int scene, int pixel) => (float)days.Where((_, other) => float.IsFinite(scenes[other][pixel]))
            .Select(day => Math.Abs(day - days[scene])).DefaultIfEmpty(double.NaN).Min();
        var last = count - 1;
        Assert.Equal(Enumerable.Range(0, 70).Select(pixel => Plain(last / 2, pixel)), filled.Read(last / 2, FillLayer.TimeToObservation));
    }, iter: 10);
}
