using System.Buffers;

namespace Dineof.Formats.Reading;

/// <summary>A decompressed chunk, tile or strip.</summary>
/// <param name="Bytes">Its content.</param>
/// <param name="Rented">The array that holds it, if that came from the shared pool.</param>
internal sealed record Block(Memory<byte> Bytes, byte[]? Rented)
{
    public void Return()
    {
        if (Rented is not null)
        {
            ArrayPool<byte>.Shared.Return(Rented);
        }
    }
}
