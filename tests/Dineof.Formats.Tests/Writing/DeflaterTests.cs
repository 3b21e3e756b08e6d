using System.IO.Compression;
using CsCheck;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Tests.Writing;

public sealed class DeflaterTests
{
    [Fact]
    public void Zlib_reads_back_any_planes_of_noise_and_runs() =>
        Gen.Select(Gen.Int, Gen.OneOf(1, 7, 2048, 9001, 70_000), Gen.OneOf(1, 2, 4, 8), Gen.OneOf(1, 40, 600, 200_000)).ForAll(
            (seed, length, count, longest) =>
            {
                var planes = NoiseAndRuns(new(seed), length * count, longest);
                using var packed = new MemoryStream();
                using var unpacked = new MemoryStream();

                Deflater.CompressPlanes(planes, count, packed);
                packed.Position = 0;
                using var zlib = new ZLibStream(packed, CompressionMode.Decompress);
                zlib.CopyTo(unpacked);

                Assert.True(planes.AsSpan().SequenceEqual(unpacked.ToArray()));
            },
            iter: 200);

    [Fact]
    public void Only_noise_is_stored_as_it_is_and_its_runs_still_shrink()
    {
        var noise = NoiseAndRuns(new(1), 100_000, longest: 600);
        using var packed = new MemoryStream();

        NoiseBlocks.Write(noise, packed);

        Assert.True(NoiseBlocks.Suit(noise));
        Assert.False(NoiseBlocks.Suit([.. noise.Select(value => (byte)(value & 31))]));
        Assert.InRange(packed.Length, 45_000, 56_000);
    }

    private static byte[] NoiseAndRuns(Random random, int length, int longest)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        for (var start = random.Next(longest); start < length; start += 1 + random.Next(longest))
        {
            var run = Math.Min(random.Next(longest), length - start);
            bytes.AsSpan(start, run).Fill((byte)random.Next(2));
            start += run;
        }

        return bytes;
    }
}
