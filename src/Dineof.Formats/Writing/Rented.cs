using System.Buffers;

namespace Dineof.Formats.Writing;

/// <summary>Scratch space from the shared pool, with undefined contents, for a <c>using</c> block.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    public T[] Array { get; } = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => Array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array);
}
