using CsCheck;
using Dineof.Scenes;
using Dineof.Sensors;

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
                blend.Add(15, Whole, Sensor(15), merged);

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

        blend.Add(0, Whole, Map(_ => 1), merged);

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

    private static double Truth(int scene, int pixel) =>
        Math.Sin((0.08 * (pixel % Size)) + (2 * scene)) + Math.Cos((0.05 * pixel / Size) - scene);

    private static float[] Reference(int scene) =>
        Map(pixel => ((pixel % Size) + (11 * scene)) % Size < 24 ? double.NaN : Truth(scene, pixel));

    private static float[] Map(Func<int, double> value) => [.. Enumerable.Range(0, Whole.Cells).Select(pixel => (float)value(pixel))];
}
