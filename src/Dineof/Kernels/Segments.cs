namespace Dineof.Kernels;

/// <summary>
/// Cuts a range of pixels into segments that stay in cache while several steps are taken on each. Whole maps would not, least of all
/// through <c>TensorPrimitives</c>, which writes long spans past the cache.
/// </summary>
internal struct Segments(int start, int length)
{
    public const int Longest = 2048;

    private int _index = -1;

    public readonly int Count => (length + Longest - 1) / Longest;

    public readonly Segment Current => this[_index];

    public readonly Segment this[int index] => new(start + (index * Longest), Math.Min(Longest, length - (index * Longest)));

    public readonly Segments GetEnumerator() => this;

    public bool MoveNext()
    {
        _index++;
        return _index < Count;
    }

    /// <summary>So many pixels from one on.</summary>
    internal readonly record struct Segment(int Start, int Length)
    {
        public Span<float> Of(float[] map) => map.AsSpan(Start, Length);
    }
}
