using CsCheck;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class ShortMapsTests
{
    [Fact]
    public void Values_come_back_within_half_a_step_and_are_cut_short_at_the_ends() => Gen.Float[-5, 9].Array[64].ForAll(values =>
    {
        using var workers = new Workers(1, TestContext.Current.CancellationToken);
        var maps = ShortMaps.Spanning(lowest: -2, highest: 6, scenes: 2, width: 96, workers);
        var read = new float[64];

        maps.Write(scene: 1, start: 32, values);
        maps.Read(scene: 1, start: 32, read);

        Assert.All(values.Zip(read), pair => Assert.Equal(Math.Clamp(pair.First, -2, 6), pair.Second, 8.0 / 65_000));
    }, iter: 30);
}
