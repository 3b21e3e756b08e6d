using CsCheck;
using Dineof.Ensembles;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;
using Dineof.Tests.Filling;
using MathNet.Numerics.Distributions;

namespace Dineof.Tests.Ensembles;

/// <summary>Members of made-up fills: white noise is observed on the left, and the right is one gap, filled with its mean.</summary>
public class PossibleSeaTests
{
    private const int Side = 96, Scenes = 6;

    private static readonly double[] Normals = [.. Enumerable.Range(0, 2000).Select(k => Normal.InvCDF(0, 1, (k + 0.5) / 2000))];

    [Fact]
    public void Draws_stay_inside_the_range_keep_their_order_and_have_the_mean() =>
        Gen.Select(Gen.Double[0.01, 0.99], Gen.Double[1e-4, 0.1]).Sample(
            (mean, deviation) =>
            {
                var drawn = Array.ConvertAll(Normals, normal =>
                    (double)new ValueRange(0, 1).Draw(new((float)mean), new((float)deviation), new((float)normal))[0]);
                Assert.True(drawn[0] > 0 && drawn[^1] < 1);
                Assert.All(drawn.Zip(drawn.Skip(1)), pair => Assert.True(pair.First < pair.Second));
                Assert.Equal(mean, drawn.Average(), 0.05 * deviation);
                var hasRoom = Math.Min(mean, 1 - mean) > 2 * deviation;
                Assert.InRange(KnownField.Rms(drawn.Select(value => value - mean)) / deviation, hasRoom ? 0.9 : 0.1, 1.05);
            },
            seed: "0000000000ad");

    [Theory]
    [InlineData(0.3f)]
    [InlineData(0.6f)]
    public void A_larger_error_does_not_make_a_rougher_sea(float error)
    {
        var members = Members(new Fill(error));

        // The mean difference of two uniform numbers is a third of their range.
        var steps = members.SelectMany(map => Gaps(map).Where((_, i) => i % (Side / 2) > 0).Zip(
            Gaps(map).Where((_, i) => (i + 1) % (Side / 2) > 0), (one, other) => Math.Abs(one - other)));
        Assert.InRange(steps.Average() / (0.3 / 3), 0.85, 1.25);
    }

    [Theory]
    [InlineData(2f)]
    [InlineData(3e7f)]
    public void Members_stay_within_the_trusted_observations_and_do_not_pile_up(float error)
    {
        var gaps = Members(new Fill(error) { Outlier = 500 }).SelectMany(Gaps).ToList();

        Assert.All(gaps, value => Assert.InRange(value, 0, Scenes - 1 + 0.3f));
        Assert.InRange(gaps.CountBy(value => value).Max(same => same.Value), 1, 10);
    }

    [Fact]
    public void An_outlier_is_kept_and_its_value_reaches_no_gap()
    {
        var (mild, wild) = (Members(new Fill(0.3f) { Outlier = 2 }), Members(new Fill(0.3f) { Outlier = 500 }));

        Assert.Equal(500, wild[0][Fill.OutlierPixel]);
        Assert.Equal(mild.SelectMany(Gaps), wild.SelectMany(Gaps));
    }

    [Fact]
    public void An_outlier_does_not_pin_the_gaps_beside_it()
    {
        using var band = new GapBand(new Fill(0.3f) { Outlier = 2 }, wrapsAround: false, scene: 0, firstRow: 0, Side);

        Assert.Equal((0, 3), (band.Depths[Fill.OutlierPixel], band.Depths[Fill.OutlierPixel + 1]));
    }

    [Fact]
    public void Fills_that_lie_well_beyond_the_observations_widen_the_range()
    {
        var gaps = Gaps(Members(new Fill(0.3f) { Shift = 20 })[^1]).ToList();

        Assert.Equal(Scenes - 1 + 20.15, gaps.Average(), 0.3);
    }

    private static IEnumerable<float> Gaps(float[] map) => map.Where((_, pixel) => pixel % Side >= Side / 2);

    /// <summary>One member of each scene.</summary>
    private static float[][] Members(Fill fill)
    {
        var summary = GapFiller.Fill(KnownField.Sea().Observed, new() { MaxModes = 1 }).Variables[0].Summary with
        {
            SeaPixels = Side * Side,
            ClearFractions = [.. Enumerable.Repeat(0.5, Scenes)],
            GapError = fill.Error,
            Pairs = new(),
        };
        using var workers = new Workers(2);
        double[] days = [.. Enumerable.Range(0, Scenes).Select(day => (double)day)];
        var ensemble = new Ensemble(new(new(fill, summary), Transform.None, false), days, 1, workers);
        return workers.Map(Scenes, scene =>
        {
            var map = new float[Side * Side];
            ensemble.Read(0, scene, 0, map);
            return map;
        });
    }

    /// <summary>Scene k is observed between k and k + 0.3.</summary>
    private sealed record Fill(float Error) : IFilledField
    {
        public const int OutlierPixel = (10 * Side) + (Side / 2) - 1;

        public float? Outlier { get; init; }

        /// <summary>Is added to the fills.</summary>
        public float Shift { get; init; }

        public int Rows => Side;

        public int Columns => Side;

        public int Count => Scenes;

        public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
        {
            for (var i = 0; i < into.Length; i++)
            {
                var pixel = (firstRow * Side) + i;
                into[i] = layer == FillLayer.Error ? Error : Status(pixel) switch
                {
                    PixelStatus.Filled => scene + 0.15f + Shift,
                    PixelStatus.Outlier => Outlier.Value,
                    _ => scene + (0.3f * Hashing.Uniform(scene, pixel)),
                };
            }
        }

        public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into)
        {
            for (var i = 0; i < into.Length; i++)
            {
                into[i] = Status((firstRow * Side) + i);
            }
        }

        private PixelStatus Status(int pixel) => pixel % Side >= Side / 2 ? PixelStatus.Filled
            : pixel == OutlierPixel && Outlier is not null ? PixelStatus.Outlier
            : PixelStatus.None;
    }
}
