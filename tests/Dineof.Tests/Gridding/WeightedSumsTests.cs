using CsCheck;
using Dineof.Gridding;
using Dineof.Scenes;

namespace Dineof.Tests.Gridding;

public sealed class WeightedSumsTests
{
    [Fact]
    public void Passes_that_agree_are_combined_by_inverse_variance() =>
        Gen.Select(Gen.Float[289.8f, 290.2f], Gen.Float[0.2f, 1]).Array[1, 6].ForAll(passes =>
        {
            var (shift, error) = Combine(Transform.None, passes);

            var weight = passes.Sum(pass => Math.Pow(pass.Item2, -2));
            var mean = passes.Sum(pass => pass.Item1 * Math.Pow(pass.Item2, -2)) / weight;
            Assert.Equal(mean - passes.Average(pass => (double)pass.Item1), shift, 2e-4);
            Assert.Equal(1 / Math.Sqrt(weight), error, 1e-5);
        });

    [Fact]
    public void Equal_errors_leave_the_plain_mean_also_under_a_logarithm() =>
        Assert.Equal(0, Combine(Transform.Log, (1, 0.3f), (3, 0.3f)).Shift, 1e-6);

    [Fact]
    public void Passes_that_contradict_each_other_have_their_scatter_as_the_error()
    {
        var (shift, error) = Combine(Transform.None, (284, 0.2f), (290, 0.6f));

        Assert.Equal(0, shift);
        Assert.Equal(3, error, 1e-3);
    }

    [Fact]
    public void A_pass_with_no_error_leaves_its_cell_with_none() =>
        Assert.Equal((0, float.NaN), Combine(Transform.None, (290, 0.2f), (291, float.NaN)));

    private static (float Shift, float Error) Combine(Transform transform, params (float Value, float Error)[] passes)
    {
        var sums = new WeightedSums(cells: 1, transform);
        Array.ForEach(passes, pass => sums.Add(0, pass.Value, shift: 0, pass.Error, pixels: 1));
        float[] shift = [0], error = [0];
        sums.ReadShifts(shift);
        sums.ReadErrors(error);
        return (shift[0], error[0]);
    }
}
