using CsCheck;

namespace Dineof.Tests;

public sealed class PropertiesTests
{
    [Fact]
    public void A_property_that_returns_false_fails()
    {
        Assert.Throws<InvalidOperationException>(() => Gen.Int[1, 9].ForAll(number => int.IsNegative(number)));
        Assert.Throws<InvalidOperationException>(() => Gen.Select(Gen.Int[1, 9], Gen.Int[-9, 0]).ForAll((a, b) => a.Equals(b)));
    }
}
