using CsCheck;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class RunningMomentsTests
{
    [Fact]
    public void They_match_two_passes_even_far_from_zero() => Gen.Double[-1, 1].Array[1, 50].ForAll(values =>
    {
        const double Far = 1e6;
        var moments = default(RunningMoments);
        var added = 0.0;
        foreach (var value in values)
        {
            added += moments.Add(Far + value);
        }

        var mean = values.Average();
        Assert.Equal(values.Length, moments.Count);
        Assert.Equal(Far + mean, moments.Mean, 1e-8);
        Assert.Equal(values.Sum(value => (value - mean) * (value - mean)), moments.Squares, 1e-7);
        Assert.Equal(moments.Squares, added);
    });
}
