using Dineof.Filling;
using Dineof.Outliers;

namespace Dineof.Tests.Filling;

public class RarePixelTests
{
    private const float Spike = 8;

    private static readonly KnownField Known = KnownField.Sea(scenes: 60);

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void A_pixel_seen_once_or_twice_is_flagged_and_warned_of(int times, bool isRare)
    {
        var (result, pixel, _) = Fill(times);

        var clearest = Enumerable.Range(0, 60).Where(scene => result.Variables[0].ReadStatus(scene)[pixel].HasFlag(PixelStatus.Filled))
            .MaxBy(Known.Observed.ClearFraction);

        Assert.Equal(isRare, result.Variables[0].ReadStatus(clearest)[pixel].HasFlag(PixelStatus.Unconstrained));
        Assert.Equal(isRare, result.Warnings.Any(warning => warning.StartsWith("1 sea pixel is seen only once", StringComparison.Ordinal)));
    }

    [Fact]
    public void Its_own_values_are_kept()
    {
        var (result, pixel, seen) = Fill(times: 2);

        double Error(int scene) => result.Variables[0].Read(scene)[pixel] - Known.Truth.Scenes[scene][pixel];

        Assert.All(seen, scene => Assert.Equal(Spike, Error(scene), 1e-4));
    }

    [Fact]
    public void Its_fills_take_no_wild_offset_and_their_errors_allow_for_one()
    {
        var (result, pixel, seen) = Fill(times: 1);
        int[] gaps = [.. Enumerable.Range(0, 60).Except(seen)];

        var offset = gaps.Average(scene => result.Variables[0].Read(scene)[pixel] - Known.Truth.Scenes[scene][pixel]);

        Assert.InRange(offset, -0.1 * Spike, 0.2 * Spike);
        Assert.InRange(gaps.Average(scene => result.Variables[0].Read(scene, FillLayer.Error)[pixel]), 0.4 * Spike, 2 * Spike);
    }

    /// <summary>Fills the sea with one pixel that is seen in only so many of the clearest scenes, and is far too warm there.</summary>
    private static (FillResult Result, int Pixel, int[] Seen) Fill(int times)
    {
        var pixel = Enumerable.Range((20 * 48) + 24, 200).First(at => Known.Observed.SeaMask[at]);
        int[] seen = [.. Enumerable.Range(0, 60).OrderByDescending(Known.Observed.ClearFraction).Take(times)];
        var series = KnownField.Map(Known.Observed, (scene, at, value) =>
            at != pixel ? value : seen.Contains(scene) ? Known.Truth.Scenes[scene][at] + Spike : float.NaN);
        // The screening would set such a spike aside. It cannot where the pixel's neighbours are hidden, or are as strange.
        var options = new FillOptions { MaxModes = 4, Threads = 1, Outliers = new() { Action = OutlierAction.Off } };
        return (GapFiller.Fill(series, options), pixel, seen);
    }
}
