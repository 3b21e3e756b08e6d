using CsCheck;
using Dineof.Filling.Multiscale.Extension;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Tests.Filling;

public class ExtensionTests
{
    /// <summary>From open water to a maze of lagoons, and from one row or column to many more rows than the solver's ring holds.</summary>
    private static readonly Gen<(int Rows, int Columns, double Land, int Seed)> Seas = Gen.Select(
        Gen.OneOf(1, 2, 9, 40, 150), Gen.OneOf(1, 3, 17, 70), Gen.OneOf(0, 0.02, 0.3, 0.6), Gen.Int);

    [Fact]
    public void It_does_not_cross_a_wall_of_land_one_pixel_thick()
    {
        // The wall is at an odd column, inside the blocks of every coarse level.
        var extended = Extend(40, 64, (_, column) => column != 21, (_, column) => column == 20 ? 5 : column == 63 ? 0 : float.NaN, 1000);
        Assert.All(extended, at => Assert.Equal(at.Column < 21 ? 5 : 0, at.Value, 0.01));
    }

    [Fact]
    public void It_fades_within_a_few_percent_of_its_equation()
    {
        var extended = Extend(16, 200, (_, _) => true, (_, column) => column < 8 ? 1 : float.NaN, 20);
        Assert.All(extended, at => Assert.Equal(Math.Exp(-Math.Max(0, at.Column - 7) / 20.0), at.Value, 0.08));
    }

    [Fact]
    public void Each_lane_equals_plain_sweeps_one_after_another() => Seas.ForAll((rows, columns, land, seed) =>
    {
        var (field, extender) = Ragged(rows, columns, land, seed, scenes: 10);
        ExtensionProblem[] problems = [.. field.Values.Select((values, i) =>
            new ExtensionProblem(values, new float[field.Width], field.Observed[i], 0.5f + (10 * i), 3 + i))];
        extender.Solve(problems);
        foreach (var problem in problems)
        {
            var plain = PlainExtension.Solve(field.Parts[0], problem);
            Assert.All(problem.Output, (value, pixel) => Assert.Equal(pixel < plain.Length ? plain[pixel] : 0, value, 1e-4));
        }
    }, iter: 40);

    [Fact]
    public void The_rest_and_the_filled_gaps_follow_from_the_solution_also_in_place() => Seas.ForAll((rows, columns, land, seed) =>
    {
        var (field, extender) = Ragged(rows, columns, land, seed, scenes: 2);
        var (values, less, observed, count) = (field.Values[0], field.Values[1], field.Observed[0], field.SeaPixels);
        float[] spread = [.. values], rest = [.. values], ofDifference = [.. values.Zip(less, (a, b) => a - b)], filled = [.. values];
        extender.Solve(
            ExtensionProblem.Extend(spread, observed),
            ExtensionProblem.Extend(rest, observed) with { LeavesRemainder = true },
            ExtensionProblem.Extend(ofDifference, observed),
            ExtensionProblem.Extend(filled, observed) with { Prediction = less, FillsGaps = true });
        Assert.Equal(values.Zip(spread, (a, b) => a - b), rest);
        Assert.Equal(values.Select((value, i) => observed.Has(i) || i >= count ? value : less[i] + ofDifference[i]), filled);
    }, iter: 20);

    private static (PackedField Field, Extender Extender) Ragged(int rows, int columns, double land, int seed, int scenes)
    {
        var random = new Random(seed);
        var kept = random.Next(rows * columns);
        float[] Scene() =>
            [.. Enumerable.Range(0, rows * columns).Select(_ => random.Next(3) > 0 ? float.NaN : random.NextSingle() - 0.5f)];
        return Pack(new(
            rows,
            columns,
            [.. Enumerable.Range(0, scenes).Select(_ => Scene())],
            sea: [.. Enumerable.Range(0, rows * columns).Select(pixel => random.NextDouble() >= land || pixel == kept)]));
    }

    private static (PackedField Field, Extender Extender) Pack(SceneSeries series)
    {
        using var workers = new Workers(1, TestContext.Current.CancellationToken);
        var field = FieldPacker.Pack([new(series)], [(0, 1)], workers);
        return (field, new(field.Parts, [PyramidLevel.Pyramid(field.Parts[0])]));
    }

    private static List<(int Column, float Value)> Extend(
        int rows, int columns, Func<int, int, bool> isSea, Func<int, int, float> value, float length)
    {
        T[] Grid<T>(Func<int, int, T> at) => [.. Enumerable.Range(0, rows * columns).Select(pixel => at(pixel / columns, pixel % columns))];
        var (field, extender) = Pack(new(rows, columns, [Grid(value)], sea: Grid(isSea)));
        extender.Solve(ExtensionProblem.Extend(field.Values[0], field.Observed[0]) with { Length = length });
        return [.. field.Parts[0].Pixels.Select((pixel, i) => (pixel % columns, field.Values[0][i]))];
    }
}
