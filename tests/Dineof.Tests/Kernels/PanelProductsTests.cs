using CsCheck;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class PanelProductsTests
{
    private static readonly Gen<(int Inputs, int Outputs, int Length, int Seed)> Shapes =
        Gen.Select(Gen.Int[1, 20], Gen.Int[1, 20], Gen.Int[0, 8].Select(blocks => blocks * Panel.PixelBlock), Gen.Int);

    [Fact]
    public void Combine_equals_scalar_code() => Shapes.ForAll((inputs, outputs, length, seed) =>
    {
        var random = new Random(seed);
        var (input, output, mixing) = (Filled(inputs, random), Filled(outputs, random), Weights(outputs, inputs, random));
        PanelProducts.Combine(mixing, input, output, length);
        for (var at = 0; at < outputs * length; at++)
        {
            var (j, pixel) = Math.DivRem(at, length);
            Assert.Equal(Enumerable.Range(0, inputs).Sum(i => (double)mixing[j, i] * input[i][pixel]), output[j][pixel], 1e-5);
        }
    }, iter: 40);

    [Fact]
    public void Combining_into_gaps_keeps_observations_exactly_and_totals_the_change() => Shapes.ForAll((inputs, outputs, length, seed) =>
    {
        var random = new Random(seed);
        var (input, mixing, rows) = (Filled(inputs, random), Weights(outputs, inputs, random), Panel.PadRows(outputs));
        var (before, filled, estimate) = (Filled(outputs, new(seed)), Filled(outputs, new(seed)), new Panel(outputs, 256));
        uint[] mask = [.. Enumerable.Range(0, 8 * rows).Select(_ => (uint)random.NextInt64())];
        PanelProducts.Combine(mixing, input, estimate, length);
        var (change, squares) = (PanelProducts.CombineIntoGaps(mixing, input, filled, mask, length), 0.0);
        for (var at = 0; at < outputs * 256; at++)
        {
            var (j, pixel) = Math.DivRem(at, 256);
            var kept = pixel >= length || ((mask[(pixel / 32 * rows) + j] >> pixel) & 1) == 1;
            Assert.Equal(kept ? before[j][pixel] : estimate[j][pixel], filled[j][pixel], kept ? 0 : 1e-6);
            squares += Math.Pow(filled[j][pixel] - before[j][pixel], 2);
        }

        Assert.Equal(squares, change, 1e-3);
    }, iter: 60);

    [Fact]
    public void Inner_products_equal_scalar_code() => Shapes.ForAll((lefts, rights, length, seed) =>
    {
        var random = new Random(seed);
        var (left, right) = (Filled(lefts, random), Filled(rights, random));
        var (sums, symmetric) = (new double[PanelProducts.SumsLength(lefts, rights)], new double[PanelProducts.SumsLength(lefts, lefts)]);
        PanelProducts.AddInner(left, lefts, right, rights, length, sums);
        PanelProducts.AddSymmetric(left, lefts, length, symmetric);
        var squares = new float[length];
        PanelProducts.SumSquares(left, lefts, squares);
        Assert.All(squares, (sum, pixel) => Assert.Equal(Enumerable.Range(0, lefts).Sum(a => Math.Pow(left[a][pixel], 2)), sum, 1e-5));
        double Dot(Panel other, int a, int b) => Enumerable.Range(0, length).Sum(pixel => (double)left[a][pixel] * other[b][pixel]);
        for (var a = 0; a < lefts; a++)
        {
            Assert.All(Enumerable.Range(0, rights), b => Assert.Equal(Dot(right, a, b), sums[(b * Panel.PadRows(lefts)) + a], 1e-4));
            Assert.All(Enumerable.Range(0, a + 1), b => Assert.Equal(Dot(left, a, b), symmetric[(b * Panel.PadRows(lefts)) + a], 1e-4));
        }
    }, iter: 40);

    [Fact]
    public void A_length_beyond_the_panel_is_refused() =>
        Assert.Throws<ArgumentException>(() => PanelProducts.Combine(new(1, 1), new(1, 32), new(1, 32), 64));

    private static WeightMatrix Weights(int outputs, int inputs, Random random) => WeightMatrix.Of(
        [.. Enumerable.Range(0, outputs).Select(_ => Enumerable.Range(0, inputs).Select(_ => random.NextDouble() - 0.5).ToArray())],
        inputs);

    private static Panel Filled(int rows, Random random)
    {
        var panel = new Panel(rows, 256);
        for (var at = 0; at < rows * 256; at++)
        {
            panel[at / 256][at % 256] = random.NextSingle() - 0.5f;
        }

        return panel;
    }
}
