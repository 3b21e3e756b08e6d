using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Kernels;

/// <summary>Zeroed vectors, or groups of vectors, that start on a cache line and never move.</summary>
internal sealed class AlignedArray<T>(int length)
    where T : struct
{
    private readonly AlignedFloats _floats = new((long)length * Unsafe.SizeOf<T>() / sizeof(float));

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<float, T>(_floats.Span);
    }
}
