using System.Runtime.Intrinsics;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Filling.Multiscale.Stations;
using Dineof.Scenes;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>All the networks here are synthetic.</summary>
public class StationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_transposed_equations_are_the_transpose(int seed)
    {
        const int Stations = 4, Steps = 260;
        var random = new Random(seed);
        float Next() => random.NextSingle() - 0.5f;
        Link[] Links() => [.. Enumerable.Range(0, 3).Select(_ => new Link(random.Next(Stations), Next(), Next(), Next(), Next(), Next()))];
        Vector256<float>[][] Series() =>
            [.. Enumerable.Range(0, Stations).Select(_ => Enumerable.Range(0, Steps).Select(_ => Vector256.Create(Next())).ToArray())];
        var equations = new Equations([.. Enumerable.Range(0, Stations).Select(_ => Links())]);
        var (x, e, applied, transposed) = (Series(), Series(), Series(), Series());

        for (var station = 0; station < Stations; station++)
        {
            equations.Apply(station, x, applied[station]);
            equations.ApplyTransposed(station, e, [.. Enumerable.Range(0, Steps)], transposed[station]);
        }

        static double Dot(Vector256<float>[][] left, Vector256<float>[][] right) =>
            left.SelectMany(own => own).Zip(right.SelectMany(own => own), (a, b) => (double)a[0] * b[0]).Sum();
        Assert.Equal(Dot(applied, e), Dot(x, transposed), 1e-4);
    }

    /// <summary>Each station has one twin among 600, which no comparison of all with all is there to find.</summary>
    [Fact]
    public void Partners_are_found_among_any_number_of_stations()
    {
        var random = new Random(1);
        var truth = Table(600, 40, _ => [.. Gauss(random, 300).SelectMany(shared => Gauss(random, 2).Select(own => shared + (0.1 * own)))]);
        var field = Hide(truth, (step, station) => station % 2 == 0 && (step + station) % 10 == 0);

        Assert.InRange(field.GapRms(Fill(field.Observed)), 0, 0.35);
    }

    [Fact]
    public void Positions_find_the_partners_that_a_short_table_cannot()
    {
        var random = new Random(2);
        double[] places = [.. Enumerable.Range(0, 120).Select(_ => 30 * random.NextDouble())];
        double[] Waves(double[] heights) =>
            [.. places.Select(place => heights.Index().Sum(wave => wave.Item * Math.Sin((wave.Index * place / 12) + wave.Index)) / 3)];
        var field = Hide(Table(places.Length, 12, _ => Waves(Gauss(random, 18))), (_, _) => random.Next(3) == 0);

        // They lie across the date line, and one is unknown.
        (double, double)?[] positions = [null, .. places.Skip(1).Select(place => (10.0, Math.IEEERemainder(170 + place, 360)))];
        Assert.InRange(field.GapRms(Fill(field.Observed, positions)) / field.GapRms(Fill(field.Observed)), 0, 0.7);
    }

    [Fact]
    public void Errors_follow_the_level_of_a_concentration_and_its_fills_stay_positive()
    {
        var random = new Random(3);
        var level = 0.0;
        double[] Next(int step)
        {
            level = (0.95 * level) + Normal.Sample(random, 0, 0.25);
            return [.. Gauss(random, 6).Select(own => Math.Exp(level + (0.15 * own)))];
        }

        var field = Hide(Table(6, 900, Next), (step, station) => step / 4 % 9 == station);
        var result = Fill(field.Observed);
        var truths = field.Truth.Scenes.SelectMany(step => step).Zip(field.Observed.Scenes.SelectMany(step => step))
            .Where(each => float.IsNaN(each.Second)).Select(each => each.First);
        var halves = field.Gaps(result).Zip(truths).ToLookup(gap => gap.Second > 1, gap => gap.First);

        Assert.InRange(halves[true].Average(gap => gap.Sigma) / halves[false].Average(gap => gap.Sigma), 2, 8);
        Assert.All(halves, half => Assert.InRange(Covered(half), 0.85, 1));
        Assert.All(KnownField.All(result), value => Assert.True(value > 0));
    }

    [Fact]
    public void The_intervals_hold_where_a_large_network_is_out_altogether()
    {
        var random = new Random(4);
        var level = 0.0;
        double[] Next(int step)
        {
            level += Normal.Sample(random, 0, 1);
            return [.. Gauss(random, 150).Select(own => level + (0.1 * own))];
        }

        var field = Hide(Table(150, 240, Next), (step, station) => step % 12 is 5 or 6 || (step + station) % 17 == 0);
        var blackouts = field.Gaps(Fill(field.Observed)).Zip(Enumerable.Range(0, 240 * 150)
            .Where(place => float.IsNaN(field.Observed.Scenes[place / 150][place % 150]))).Where(gap => gap.Second / 150 % 12 is 5 or 6);

        Assert.InRange(Covered(blackouts.Select(gap => gap.First)), 0.85, 1);
    }

    [Fact]
    public void A_station_that_is_out_every_winter_gets_the_others_winter()
    {
        var random = new Random(6);
        double Season(int day) => 8 * Math.Max(-0.4, double.CosPi(2 * day / 365.25));
        var field = Hide(
            Table(5, 1100, day => [.. Gauss(random, 5).Select(own => (0.3 * own) - Season(day))]),
            (day, station) => station == 0 && Season(day) > 0);

        Assert.InRange(field.GapRms(Fill(field.Observed)), 0, 1);
    }

    /// <summary>The station is a random walk with steps of 1, which its fill smooths away.</summary>
    [Fact]
    public void Members_are_as_rough_as_the_truth_and_spread_as_the_errors_say()
    {
        var (random, level) = (new Random(7), 0.0);
        var field = Hide(Table(1, 1000, _ => [level += Normal.Sample(random, 0, 1)]), (step, _) => step % 50 is >= 20 and < 30);
        var filled = Fill(field.Observed).Variables[0];

        float[][][] With(int threads) =>
            StationMembers.Draw(filled, Transform.None, default, 10, new() { Threads = threads }, TestContext.Current.CancellationToken);
        var members = With(1);

        double Rms(Func<float[][], int, double> of) => Math.Sqrt(members.Average(member =>
            Enumerable.Range(0, 1000).Where(step => step % 50 is >= 20 and < 30).Average(step => Math.Pow(of(member, step), 2))));
        Assert.InRange(Rms((member, step) => member[step][0] - member[step - 1][0]), 0.8, 1.3);
        Assert.InRange(Rms((member, step) => (member[step][0] - filled.Read(step)[0]) / filled.Read(step, FillLayer.Error)[0]), 0.85, 1.2);
        Assert.Equal(members, With(3));
    }

    [Fact]
    public void The_thread_count_changes_nothing_and_the_progress_is_even()
    {
        var random = new Random(5);
        var field = Hide(Table(9, 200, step => [.. Gauss(random, 9).Select(own => own + Math.Sin(step))]), (_, _) => random.Next(5) == 0);
        List<double> reached = [];

        FillResult With(int threads, IProgress<StageProgress> progress) => GapFiller.Fill(
            [new(field.Observed) { IsGridded = false }], new() { Threads = threads }, progress, TestContext.Current.CancellationToken);
        var (one, three) = (With(1, new Collected(reached)), With(3, null));

        Assert.Equal(KnownField.All(one), KnownField.All(three));
        Assert.Equal(KnownField.All(one, FillLayer.Error), KnownField.All(three, FillLayer.Error));
        Assert.All(reached.Zip(reached.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, 0.12));
    }

    private static double[] Gauss(Random random, int count) => [.. Normal.Samples(random, 0, 1).Take(count)];

    private static SceneSeries Table(int stations, int steps, Func<int, double[]> row) =>
        new(1, stations, [.. Enumerable.Range(0, steps).Select(step => Array.ConvertAll(row(step), value => (float)value))]);

    private static KnownField Hide(SceneSeries truth, Func<int, int, bool> isHidden) =>
        new(truth, KnownField.Map(truth, (step, station, value) => isHidden(step, station) ? float.NaN : value));

    private static FillResult Fill(SceneSeries series, (double, double)?[] positions = null) =>
        GapFiller.Fill([new(series) { IsGridded = false, Positions = positions }], new(), null, TestContext.Current.CancellationToken);

    private static double Covered(IEnumerable<(double Error, double Sigma)> gaps) =>
        gaps.Average(gap => Math.Abs(gap.Error) < 1.96 * gap.Sigma ? 1.0 : 0);

    private sealed class Collected(List<double> fractions) : IProgress<StageProgress>
    {
        public void Report(StageProgress value) => fractions.Add(value.Fraction);
    }
}
