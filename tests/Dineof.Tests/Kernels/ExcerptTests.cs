using CsCheck;
using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class ExcerptTests
{
    [Fact]
    public void An_excerpt_gives_back_its_pixels_and_touches_no_others() => Gen.Select(Gen.Int[0, 8], Gen.Int).ForAll((blocks, seed) =>
    {
        var random = new Random(seed);
        uint[] Mask() => [.. Enumerable.Range(0, blocks).Select(_ => random.Next(4) == 0 ? 0 : (uint)random.NextInt64())];
        float[] map = [.. Enumerable.Range(0, 32 * blocks).Select(_ => 1 + random.NextSingle())];
        var observed = Mask();
        var only = Mask();
        var ofObserved = new float[map.Length];
        var ofGaps = new float[map.Length];
        var ofBoth = new float[map.Length];

        Excerpt.OfObserved(map, observed).CopyTo(ofObserved);
        Excerpt.OfGaps(map, observed).CopyTo(ofGaps);
        Excerpt.OfObserved(map, observed).CopyTo(ofBoth, only);

        Assert.Equal(map.Select((value, pixel) => observed.Has(pixel) ? value : 0), ofObserved);
        Assert.Equal(map.Select((value, pixel) => observed.Has(pixel) ? 0 : value), ofGaps);
        Assert.Equal(map.Select((value, pixel) => observed.Has(pixel) && only.Has(pixel) ? value : 0), ofBoth);
    }, iter: 40);
}
