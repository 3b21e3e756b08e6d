using CsCheck;
using Dineof.Scenes;
using Dineof.Sensors;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Sensors;

public sealed class SensorFitTests
{
    private const int Size = 64, Scenes = 30;

    private static readonly NodeGrid Nodes = new(Size, Size, WrapsAround: false);
    private static readonly Area Whole = new(0, 0, Size, Size);
    private static readonly double[] Days = [.. Enumerable.Range(0, Scenes).Select(day => (double)day)];

    [Fact]
    public void A_gain_and_an_offset_that_drifts_and_slopes_are_taken_off_in_the_references_gaps() =>
        Gen.Select(Gen.Double[0.85, 1.15], Gen.Double[-2, 2], Gen.Double[-0.01, 0.01], Gen.Double[-0.005, 0.005]).ForAll(
            (gain, offset, drift, slope) =>
            {
                float[] Sensor(int scene) =>
                    Map(pixel => (gain * Truth(scene, pixel)) + offset + (drift * scene) + (slope * (pixel / Size)));
                var shared = new SharedSums(Nodes, Days);
                for (var scene = 0; scene < Scenes; scene++)
                {
                    shared.Add(scene, Sensor(scene), Reference(scene), Transform.None);
                }

                var blend = new SensorBlend(SensorFit.Afresh(shared), Nodes, Transform.None);
                var merged = Reference(15);
                blend.Add(15, Whole, new(Sensor(15)), new(merged));

                Assert.InRange(Math.Sqrt(merged.Select((value, pixel) => Math.Pow(value - Truth(15, pixel), 2)).Average()), 0, 0.05);
                Assert.Equal(1 / gain, blend.Calibration.Gain, 0.03);
            },
            iter: 15);

    /// <summary>The calibration knows nothing of this scene's offset, as of one warm afternoon.</summary>
    [Fact]
    public void No_step_is_left_at_the_edge_of_the_references_swath()
    {
        var blend = new SensorBlend(new(Gain: 1, Pivot: 0, Noise: 0, [new double[Nodes.Count]]), Nodes, Transform.None);
        var merged = Map(pixel => pixel % Size < Size / 2 ? 0 : double.NaN);

        blend.Add(0, Whole, new(Map(_ => 1)), new(merged));

        var row = merged[(Size * Size / 2)..][..Size];
        Assert.InRange(row.Zip(row.Skip(1), (left, right) => Math.Abs(right - left)).Max(), 0, 0.1);
    }

    [Fact]
    public void With_nothing_shared_a_calibration_is_continued_as_it_was()
    {
        var earlier = new SensorCalibration(1.1, 3, 0.2, [[.. Enumerable.Range(0, Nodes.Count).Select(node => 0.1 * node)]]);

        var continued = SensorFit.Continue(earlier, new(Nodes, Days));

        Assert.All(continued.Offsets, offsets => Assert.Equal(earlier.Offsets[0], offsets));
    }

    /// <summary>The sensor reads 1 too warm. It also has cold specks, a wild value, a wide patch of cloud and a bad scene.</summary>
    [Fact]
    public void Missed_cloud_and_wild_values_steer_neither_the_calibration_nor_a_scenes_offset()
    {
        var random = new Random(1);
        double Cloud(int scene, int pixel) => pixel == 2000 ? 1e6
            : scene == 14 || (scene == 16 && pixel < Whole.Cells / 3) || random.Next(20) == 0 ? -5 : 0;
        var shared = new SharedSums(Nodes, Days);
        for (var scene = 0; scene < Scenes; scene++)
        {
            var sensor = Map(pixel => Truth(scene, pixel) + 1 + Noise(random, 0.2) + Cloud(scene, pixel));
            shared.Add(scene, sensor, Reference(scene), Transform.None);
        }

        var calibration = SensorFit.Afresh(shared);
        var clean = Reference(15);
        var merged = Map(pixel => clean[pixel] + Cloud(15, pixel));
        new SensorBlend(calibration, Nodes, Transform.None).Add(15, Whole, new(Map(pixel => Truth(15, pixel) + 1)), new(merged));

        Assert.Equal(0.2, calibration.Noise, 0.01);
        Assert.Equal(1, calibration.Gain, 0.01);
        Assert.All(calibration.Offsets.SelectMany(map => map), offset => Assert.Equal(1, offset, 0.03));
        Assert.All(merged.Index().Where(at => float.IsNaN(clean[at.Index])), at => Assert.Equal(Truth(15, at.Index), at.Item, 0.03));
    }

    [Fact]
    public void An_offset_that_jumps_and_lasts_is_followed()
    {
        var random = new Random(1);
        var shared = new SharedSums(Nodes, Days);
        for (var scene = 0; scene < Scenes; scene++)
        {
            var sensor = Map(pixel => Truth(scene, pixel) + (scene < 24 ? 0 : 1) + Noise(random, 0.1));
            shared.Add(scene, sensor, Reference(scene), Transform.None);
        }

        Assert.InRange(SensorFit.Afresh(shared).Offsets[^1].Average(), 0.6, 1);
    }

    [Fact]
    public void The_noise_of_a_difference_is_divided_between_the_two_sources() =>
        Gen.Select(Gen.Double[0.1, 0.5], Gen.Double[0.1, 0.5]).ForAll(
            (ofReference, ofSensor) =>
            {
                var random = new Random(1);
                var survey = new NoiseSurvey(Size);
                survey.Add(
                    Weighed(pixel => Truth(0, pixel) + Noise(random, ofSensor)),
                    Weighed(pixel => Truth(0, pixel) + Noise(random, ofReference)));

                var noises = survey.Divide(gain: 1, double.Hypot(ofReference, ofSensor));

                Assert.Equal(ofReference, noises.Reference, 0.02);
                Assert.Equal(ofSensor, noises.Sensor, 0.05);
            },
            iter: 10);

    /// <summary>The reference is 0 in the left half. The sensor is 0.5 above and below that in turn, and has one pixel of cloud.</summary>
    [Fact]
    public void Shared_pixels_are_combined_for_the_fit_unless_they_contradict_each_other()
    {
        const int Shared = (20 * Size) + 11, Cloud = Shared + 2, Alone = Shared + 40;
        var calibration = new SensorCalibration(1, 0, Noise: 0.5, [new double[Nodes.Count]]) { Noises = new(0.3, 0.4, 0) };
        var merged = Weighed(pixel => pixel % Size < Size / 2 ? 0 : double.NaN);
        var sensor = Weighed(pixel => pixel == Cloud ? -5 : (pixel % 2) - 0.5);

        new SensorBlend(calibration, Nodes, Transform.None).Add(0, Whole, sensor, merged);

        Assert.Equal(0, merged.Values[Shared]);
        Assert.Equal(0.24, merged.Errors[Shared], 1e-6);
        Assert.Equal(0.36 * 0.5, merged.Shifts[Shared], 0.01);
        Assert.Equal((0, 0, 0.3f), (merged.Values[Cloud], merged.Shifts[Cloud], merged.Errors[Cloud]));
        Assert.Equal((0, 0.4f), (merged.Shifts[Alone], merged.Errors[Alone]));
    }

    private static double Noise(Random random, double deviation) => Normal.Sample(random, 0, deviation);

    private static WeighedScene Weighed(Func<int, double> value) =>
        new(Map(value)) { Errors = Map(_ => double.NaN), Shifts = Map(_ => 0) };

    private static double Truth(int scene, int pixel) =>
        Math.Sin((0.08 * (pixel % Size)) + (2 * scene)) + Math.Cos((0.05 * pixel / Size) - scene);

    private static float[] Reference(int scene) =>
        Map(pixel => ((pixel % Size) + (11 * scene)) % Size < 24 ? double.NaN : Truth(scene, pixel));

    private static float[] Map(Func<int, double> value) => [.. Enumerable.Range(0, Whole.Cells).Select(pixel => (float)value(pixel))];
}
