using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Multiscale.Rounds;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Tests.Filling.Multiscale;

/// <summary>The three short cuts of a rough round.</summary>
public sealed class RoughRoundTests : IDisposable
{
    private readonly Workers _workers = new(2);

    public void Dispose() => _workers.Dispose();

    [Theory]
    [InlineData(2, Iteration.Overshoot)]
    [InlineData(3, 0)]
    public void Only_a_repeated_rung_overshoots(int modes, float overshoot)
    {
        var (iterated, byHand) = (DomainOf(KnownField.Sea()), DomainOf(KnownField.Sea()));
        using var iteration = Iteration.Start(iterated);
        iteration.Round(2, isRough: true);
        iteration.Round(modes, isRough: true);

        var (pass, details, fill) = (new PredictionPass(byHand), new DetailModes(byHand, null), new RoughFill(byHand));
        pass.RunFirst(FirstGuess.Find(byHand), fill);
        fill.Extend();
        foreach (var (count, further) in new[] { (2, 0), (modes, overshoot) })
        {
            var (lowRank, loadings) = details.Fit(count, isRough: true);
            fill.Overshoot = further;
            pass.Run(lowRank, loadings, fill);
            fill.Extend();
        }

        Assert.Equal(byHand.Field.Values, iterated.Field.Values);
    }

    [Fact]
    public void An_overshoot_lengthens_every_step_by_its_share()
    {
        // The gaps start at zero.
        var steps = FirstFill(KnownField.Sea(), domain => new RoughFill(domain));
        var longer = FirstFill(KnownField.Sea(), domain => new RoughFill(domain) { Overshoot = 0.5f });

        Assert.All(steps.Zip(longer), gap => Assert.Equal(1.5 * gap.First, gap.Second, 1e-4));
    }

    [Theory]
    [InlineData(90, 101, 11)]
    [InlineData(120, 64, 16)]
    public void Blocks_carry_most_of_what_the_pixels_extension_does(int rows, int columns, int scenes)
    {
        var known = KnownField.Sea(rows, columns, scenes);
        var prediction = FirstFill(known, domain => new PredictionOnly(domain));
        var plain = FirstFill(known, domain => new PlainFill(domain, domain.Context.RentScenes()));
        var rough = FirstFill(known, domain => new RoughFill(domain));

        double Distance(float[] from) => KnownField.Rms(plain.Zip(from, (one, other) => (double)one - other));
        Assert.InRange(Distance(rough) / Distance(prediction), 0.01, 0.4);
    }

    [Fact]
    public void A_block_does_not_reach_across_an_isthmus()
    {
        // Column 9 is land, in the middle of a block. The western basin is warm in the cloudy scene, and the eastern one is not seen.
        const int Rows = 16, Columns = 24;
        float Value(int scene, int column) => column == 9 || (scene == 2 && column > 9) ? float.NaN : scene == 2 ? 5 : 0;
        float[][] scenes =
            [.. Enumerable.Range(0, 5).Select(t => Enumerable.Range(0, Rows * Columns).Select(i => Value(t, i % Columns)).ToArray())];
        var domain = DomainOf(new(new(Rows, Columns, scenes), new(Rows, Columns, scenes)));
        var fill = new RoughFill(domain);

        new PredictionPass(domain).RunFirst(new(new float[domain.Field.Width], [new double[5]]), fill);
        fill.Extend();

        Assert.Equal(Enumerable.Repeat(0f, Rows * 14), Gaps(domain));
    }

    [Theory]
    [InlineData(41, 37, 2)]
    [InlineData(49, 64, 3)]
    [InlineData(5, 19, 4)]
    public void A_thinned_detail_is_the_whole_ones_rows_of_blocks_end_to_end(int rows, int columns, int thinning)
    {
        var domain = DomainOf(KnownField.LowRank(2, rows: rows, columns: columns, scenes: 4));
        float[] DetailBy(DetailFilter filter)
        {
            var detail = Enumerable.Repeat(7f, domain.Field.Width).ToArray();
            filter.Apply(domain.Field.Values[0], domain.Field.Values[1], detail, filter.NewScratch());
            return detail[..filter.Width];
        }

        var whole = DetailBy(new(domain, thinning: 1));
        var thinned = DetailBy(new(domain, thinning));

        var pixels = domain.Field.Parts[0].Pixels;
        float[] kept = [.. whole.Take(pixels.Length).Where((_, i) => pixels[i] / columns / 8 % thinning == 0)];
        Assert.Equal([.. kept, .. new float[Panel.PadPixels(kept.Length) - kept.Length]], thinned);
    }

    private static float[] Gaps(Domain domain) =>
    [
        .. domain.Field.Values.Zip(domain.Field.Observed)
            .SelectMany(scene => scene.First.Take(domain.Field.SeaPixels).Where((_, pixel) => !scene.Second.Has(pixel))),
    ];

    private float[] FirstFill(KnownField known, Func<Domain, IGapFill> fillOf)
    {
        var domain = DomainOf(known);
        var fill = fillOf(domain);
        new PredictionPass(domain).RunFirst(FirstGuess.Find(domain), fill);
        fill.Extend();
        return Gaps(domain);
    }

    private Domain DomainOf(KnownField known) =>
        new(new(FieldPacker.Pack([new(known.Observed)], normalise: true, _workers), new(), _workers, null));

    private sealed class PredictionOnly(Domain domain) : IGapFill
    {
        public void TakeRow(int scene, int start, Span<float> prediction) =>
            Masked.FillGaps(domain.Field.Values[scene].AsSpan(start, prediction.Length), prediction, domain.Field.Observed[scene], start);

        public void TakePanel(Panel rows, int start, int length)
        {
        }

        public void Extend()
        {
        }
    }
}
