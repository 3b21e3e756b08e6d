using CsCheck;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

public class ObservationTimesTests
{
    [Fact]
    public void The_nearest_observation_is_found_however_seldom_a_pixel_is_seen() =>
        Gen.Select(Gen.OneOf(2, 64, 65, 300), Gen.OneOf(3, 40), Gen.Int).ForAll((count, pixels, seed) =>
    {
        var random = new Random(seed);
        double[] chances = [1, 0, .. Enumerable.Range(2, pixels - 2).Select(_ => Math.Pow(random.NextDouble(), 6))];
        double[] days = [.. Enumerable.Range(0, count).Select(scene => scene + (0.9 * random.NextDouble()))];
        var scenes = Array.ConvertAll(
            days, _ => Array.ConvertAll(chances, chance => random.NextDouble() < chance ? random.NextSingle() : float.NaN));
        var series = new SceneSeries(1, pixels, scenes, days, sea: [.. chances.Select(_ => true)]);
        using var workers = new Workers(1);
        var field = FieldPacker.Pack([new(series), new(series)], normalise: true, workers);
        var (part, found) = (field.Parts[1], new float[field.Parts[1].Length]);
        var (times, scene) = (new ObservationTimes(part, field.Observed), random.Next(count));

        times.ToNearest(scene, part.Segments[0], found);

        float Nearest(int pixel) => days.Where((_, other) => float.IsFinite(scenes[other][pixel]))
            .Select(day => (float)Math.Abs(day - days[scene])).DefaultIfEmpty(float.NaN).Min();
        Assert.Equal(Enumerable.Range(0, pixels).Select(Nearest), found.Take(pixels));
    }, iter: 60);
}
