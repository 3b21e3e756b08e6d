using System.Buffers.Binary;
using System.Numerics;

namespace Dineof.Formats.Hdf5;

/// <summary>Bob Jenkins' lookup3 hash with a seed of 0, which is HDF5's checksum.</summary>
internal static class Lookup3
{
    private const int BlockBytes = 12;

    public static uint Hash(ReadOnlySpan<byte> bytes)
    {
        var start = 0xDEADBEEF + (uint)bytes.Length;
        Span<uint> state = [start, start, start];
        Span<byte> block = stackalloc byte[BlockBytes];
        for (var at = 0; at < bytes.Length; at += BlockBytes)
        {
            block.Clear();
            bytes[at..Math.Min(at + BlockBytes, bytes.Length)].CopyTo(block);
            for (var word = 0; word < state.Length; word++)
            {
                state[word] += BinaryPrimitives.ReadUInt32LittleEndian(block[(word * sizeof(uint))..]);
            }

            if (at + BlockBytes < bytes.Length)
            {
                Mix(state);
            }
            else
            {
                Finish(state);
            }
        }

        return state[2];
    }

    private static void Mix(Span<uint> state)
    {
        ReadOnlySpan<int> rotations = [4, 6, 8, 16, 19, 4];
        for (var step = 0; step < rotations.Length; step++)
        {
            var (changed, next, previous) = (step % 3, (step + 1) % 3, (step + 2) % 3);
            state[changed] = (state[changed] - state[previous]) ^ BitOperations.RotateLeft(state[previous], rotations[step]);
            state[previous] += state[next];
        }
    }

    private static void Finish(Span<uint> state)
    {
        ReadOnlySpan<int> rotations = [14, 11, 25, 16, 4, 14, 24];
        for (var step = 0; step < rotations.Length; step++)
        {
            var (changed, previous) = ((step + 2) % 3, (step + 1) % 3);
            state[changed] = (state[changed] ^ state[previous]) - BitOperations.RotateLeft(state[previous], rotations[step]);
        }
    }
}
