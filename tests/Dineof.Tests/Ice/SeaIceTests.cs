using CsCheck;
using Dineof.Ice;

namespace Dineof.Tests.Ice;

public sealed class SeaIceTests
{
    private static readonly SeaIce Ice = new(Freezing: -1.8f, Kelvin: 1);

    [Fact]
    public void More_ice_is_never_warmer_and_never_below_freezing() =>
        Gen.Select(Gen.Float[-5, 15], Gen.Int[0, 99]).ForAll(
            (fill, percent) => Assert.InRange(Ice.Relax(fill, percent + 1), Ice.Freezing, Ice.Relax(fill, percent)));

    [Fact]
    public void The_fill_holds_at_the_edge_and_the_freezing_point_under_dense_ice()
    {
        Assert.Equal((4, 0.5f), (Ice.Relax(4, SeaIce.Edge), Ice.Error(0.5f, SeaIce.Edge)));
        Assert.Equal((-1.8f, 0.15f), (Ice.Relax(4, SeaIce.Dense), Ice.Error(3, 100)));
    }
}
