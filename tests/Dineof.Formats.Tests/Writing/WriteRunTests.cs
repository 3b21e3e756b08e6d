using CsCheck;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Tests.Writing;

public class WriteRunTests
{
    [Fact]
    public void Every_piece_is_stored_once_and_in_order() => Gen.Select(Gen.Int[0, 100], Gen.Int[1, 4]).ForAll((count, threads) =>
    {
        static byte[] Bytes(int piece) => [.. Enumerable.Repeat((byte)piece, piece % 7)];
        List<(int Piece, byte[] Bytes)> stored = [];

        new WriteRun(threads).ForEach(
            count, (piece, into) => into.Write(Bytes(piece)), (piece, bytes) => stored.Add((piece, bytes.ToArray())));

        Assert.Equal(Enumerable.Range(0, count), stored.Select(one => one.Piece));
        Assert.All(stored, one => Assert.Equal(Bytes(one.Piece), one.Bytes));
    }, iter: 40);

    [Fact]
    public void A_full_disk_ends_the_write()
    {
        var encoded = 0;

        Assert.Throws<IOException>(() =>
            new WriteRun(2).ForEach(1000, (_, _) => Interlocked.Increment(ref encoded), (_, _) => throw new IOException()));

        Assert.InRange(encoded, 1, 100);
    }
}
