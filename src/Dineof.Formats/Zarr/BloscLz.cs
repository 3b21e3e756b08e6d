namespace Dineof.Formats.Zarr;

/// <summary>Blosc's own compressor: runs of literal bytes, and copies of what was decoded before.</summary>
internal static class BloscLz
{
    /// <summary>A control byte has three bits for a copy's length, which are 0 for literals, and five for a count or a distance.</summary>
    private const int LowBits = 5, LowMask = 31, LongCopy = 7, LongestNearDistance = 8191;

    /// <inheritdoc cref="ByteDecoder"/>
    public static int Decode(ReadOnlySpan<byte> packed, Span<byte> into)
    {
        var written = 0;
        while (!packed.IsEmpty)
        {
            // The first run is always of literals, and its high bits name the format.
            var control = written == 0 ? Next(ref packed) & LowMask : Next(ref packed);
            if (control <= LowMask)
            {
                var literals = control < packed.Length ? packed[..(control + 1)] : throw Damaged();
                written += ByteDecoders.Copy(literals, into[written..]);
                packed = packed[literals.Length..];
                continue;
            }

            var length = CopyLength(control >> LowBits, ref packed);
            var distance = ((control & LowMask) << 8) + Next(ref packed);
            if (distance == LongestNearDistance)
            {
                distance += (Next(ref packed) << 8) + Next(ref packed);
            }

            if (distance >= written || length > into.Length - written)
            {
                throw Damaged();
            }

            // Byte by byte, as a copy may overlap itself to repeat a pattern.
            for (var end = written + length; written < end; written++)
            {
                into[written] = into[written - distance - 1];
            }
        }

        return written;
    }

    private static long CopyLength(int code, ref ReadOnlySpan<byte> packed)
    {
        long length = code + 2;
        for (var more = code == LongCopy ? byte.MaxValue : 0; more == byte.MaxValue; length += more)
        {
            more = Next(ref packed);
        }

        return length;
    }

    private static int Next(ref ReadOnlySpan<byte> packed)
    {
        var next = packed.IsEmpty ? throw Damaged() : packed[0];
        packed = packed[1..];
        return next;
    }

    private static InvalidDataException Damaged() => new("a BloscLZ block cannot be unpacked");
}
