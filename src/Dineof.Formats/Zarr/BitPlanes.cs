namespace Dineof.Formats.Zarr;

/// <summary>Blosc's bit shuffle stores the lowest bit of all numbers, then all the second bits, and so on.</summary>
internal static class BitPlanes
{
    /// <summary>Puts the numbers together again. Blosc shuffles a block only if it holds a multiple of eight of them.</summary>
    public static void Join(ReadOnlySpan<byte> planes, Span<byte> into, int size)
    {
        var count = planes.Length / size;
        var planeBytes = count % 8 == 0 ? count / 8 : 0;
        for (var place = 0; place < size; place++)
        {
            for (var group = 0; group < planeBytes; group++)
            {
                // Eight planes give this byte of eight numbers, as a square of bits with the rows and columns exchanged.
                ulong square = 0;
                for (var bit = 0; bit < 8; bit++)
                {
                    square |= (ulong)planes[(((place * 8) + bit) * planeBytes) + group] << (8 * bit);
                }

                square = Transpose(square);
                for (var number = 0; number < 8; number++)
                {
                    into[(((group * 8) + number) * size) + place] = (byte)(square >> (8 * number));
                }
            }
        }

        planes[(planeBytes * 8 * size)..].CopyTo(into[(planeBytes * 8 * size)..]);
    }

    /// <summary>Exchanges the off-diagonal corners of squares of 2, then of 4, then of 8 bits.</summary>
    private static ulong Transpose(ulong square) =>
        Exchange(Exchange(Exchange(square, 0x00AA00AA00AA00AA, 7), 0x0000CCCC0000CCCC, 14), 0x00000000F0F0F0F0, 28);

    private static ulong Exchange(ulong bits, ulong mask, int distance)
    {
        var differing = (bits ^ (bits >> distance)) & mask;
        return bits ^ differing ^ (differing << distance);
    }
}
