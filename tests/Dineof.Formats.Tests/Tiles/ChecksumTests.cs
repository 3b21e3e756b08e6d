using System.Numerics;
using CsCheck;
using Dineof.Formats.Tiles;

namespace Dineof.Formats.Tests.Tiles;

public sealed class ChecksumTests
{
    [Fact]
    public void Any_length_gets_the_checksum_that_stored_tiles_have() =>
        Gen.Select(Gen.Byte.Array[0, 40], Gen.Bool.Select(isLong => isLong ? 65_520 : 0)).ForAll((tail, filler) =>
        {
            byte[] bytes = [.. Enumerable.Repeat((byte)7, filler), .. tail];
            var words = bytes.Chunk(8).Select(word => BitConverter.ToUInt64([.. word, .. new byte[8 - word.Length]]));
            using var stream = new MemoryStream();
            stream.Write(bytes);

            Checksum.Append(stream);

            Assert.Equal(words.Aggregate(uint.MaxValue, BitOperations.Crc32C), BitConverter.ToUInt32(stream.ToArray(), bytes.Length));
            Assert.True(Checksum.Holds(stream));
        });
}
