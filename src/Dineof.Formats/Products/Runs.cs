using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dineof.Formats.Products;

/// <summary>Flags come in long runs, so what they mean need only be worked out where they change.</summary>
internal static class Runs
{
    /// <summary>How many values from <paramref name="start"/> on have the same bits; at least 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthAt<T>(ReadOnlySpan<T> values, int start)
        where T : unmanaged
    {
        // A run lasts for as long as the values match themselves shifted by one.
        var bytes = MemoryMarshal.AsBytes(values[start..]);
        return 1 + (bytes.CommonPrefixLength(bytes[Unsafe.SizeOf<T>()..]) / Unsafe.SizeOf<T>());
    }
}
