namespace Dineof.Kernels;

/// <summary>
/// Cuts a range of pixels into stretches that stay in cache while several steps are taken on each. Whole maps would not, least of all
/// through <c>TensorPrimitives</c>, which writes long spans past the cache.
/// </summary>
internal struct Segments(int start, int length)
{
    public const int Longest = 2048;

    private readonly int _end = start + length;

    public Stretch Current { get; private set; } = new(start, 0);

    public readonly Segments GetEnumerator() => this;

    public bool MoveNext()
    {
        var next = Current.Start + Current.Length;
        Current = new(next, Math.Min(Longest, _end - next));
        return next < _end;
    }

    /// <summary>So many pixels from one on.</summary>
    internal readonly record struct Stretch(int Start, int Length)
    {
        public Span<float> Of(float[] map) => map.AsSpan(Start, Length);
    }
}
