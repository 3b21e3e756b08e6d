using Dineof.Filling.Multiscale.Iteration;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>The two short cuts of a rough round.</summary>
public sealed class RoughRoundTests : IDisposable
{
    private readonly Workers _workers = new(2);

    public void Dispose() => _workers.Dispose();

    [Theory]
    [InlineData(2, 1 + MultiscaleIteration.Overshoot)]
    [InlineData(3, 1)]
    public void Only_a_repeated_rung_goes_further_than_a_plain_round(int modes, double stride)
    {
        float[] Step(bool isRough)
        {
            var space = SpaceOf(KnownField.Sea());
            var iteration = new MultiscaleIteration(space, null);
            iteration.Start();
            iteration.Round(2, isRough);
            float[] before = [.. space.Field.Values[5]];
            iteration.Round(modes, isRough);
            return [.. space.Field.Values[5].Zip(before, (after, start) => after - start)];
        }

        var (plain, rough) = (Step(isRough: false), Step(isRough: true));

        var size = KnownField.Rms(plain.Select(step => (double)step));
        Assert.True(size > 1e-4);
        Assert.InRange(KnownField.Rms(plain.Zip(rough, (one, other) => other - (stride * one))), 0, 0.02 * size);
    }

    [Theory]
    [InlineData(41, 37, 2)]
    [InlineData(49, 64, 3)]
    [InlineData(5, 19, 4)]
    public void A_thinned_detail_is_the_whole_ones_rows_of_blocks_end_to_end(int rows, int columns, int thinning)
    {
        var space = SpaceOf(KnownField.LowRank(2, rows: rows, columns: columns, scenes: 4));
        float[] DetailBy(DetailFilter filter)
        {
            var detail = Enumerable.Repeat(7f, space.Field.Width).ToArray();
            filter.Apply(space.Field.Values[0], space.Field.Values[1], detail, filter.NewScratch());
            return detail[..filter.Width];
        }

        var whole = DetailBy(new(space, thinning: 1));
        var thinned = DetailBy(new(space, thinning));

        var pixels = space.Field.Parts[0].Pixels;
        float[] kept = [.. whole.Take(pixels.Length).Where((_, i) => pixels[i] / columns / 8 % thinning == 0)];
        Assert.Equal([.. kept, .. new float[Panel.PadPixels(kept.Length) - kept.Length]], thinned);
    }

    private Workspace SpaceOf(KnownField known) =>
        new(new(FieldPacker.Pack([new(known.Observed)], normalise: true, _workers), new(), _workers, null));
}
