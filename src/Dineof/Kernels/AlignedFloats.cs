using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Zeroed floats that start on a cache line and never move.</summary>
internal sealed class AlignedFloats
{
    /// <summary>The floats in a cache line.</summary>
    public const int Line = 16;

    private readonly float[] _memory;
    private readonly int _first;

    public unsafe AlignedFloats(long length)
    {
        _memory = GC.AllocateArray<float>(checked((int)length + Line), pinned: true);
        _first = (int)(-(nint)Unsafe.AsPointer(ref _memory[0]) / sizeof(float)) & (Line - 1);
    }

    public Span<float> Span => _memory.AsSpan(_first, _memory.Length - Line);
}
