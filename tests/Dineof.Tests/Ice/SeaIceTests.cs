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
        Assert.Equal(4, Ice.Relax(4, SeaIce.Edge));
        Assert.Equal((-1.8f, 0.15f), (Ice.Relax(4, SeaIce.Dense), Ice.Error(3, 100)));
    }

    [Fact]
    public void However_sure_the_fill_is_half_open_water_is_a_kelvin_in_doubt() => Assert.Equal(1, Ice.Error(0, 50), 0.01);
}
