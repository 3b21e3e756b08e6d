namespace Dineof.Ensembles;

/// <summary>The knots of one octave along the rows or the columns of a grid.</summary>
internal sealed class KnotAxis
{
    /// <summary>For each knot, its first pixel and its weights from there on.</summary>
    private readonly (int First, float[] Weights)[] _ofKnot;

    /// <param name="length">The number of pixels.</param>
    /// <param name="spacing">The pixels from knot to knot. A ring takes the nearest spacing that closes it.</param>
    /// <param name="isRing">Whether the last pixel lies next to the first.</param>
    /// <param name="phase">From 0 to 1: moves the knots, so that those of different octaves do not line up.</param>
    public KnotAxis(int length, int spacing, bool isRing, double phase)
    {
        var aroundRing = Math.Max(3, (int)Math.Round((double)length / spacing));
        var perPixel = isRing ? (double)aroundRing / length : 1.0 / spacing;
        OfPixel = [.. Enumerable.Range(0, length).Select(pixel => Knots.At((pixel * perPixel) + phase))];
        Count = OfPixel[^1].First + 3;
        Distinct = isRing ? aroundRing : Count;
        _ofKnot = new (int, float[])[Count];
        foreach (var pixels in Links().GroupBy(link => link.Knot, link => link.Pixel))
        {
            _ofKnot[pixels.Key] = (pixels.First(), [.. pixels.Select(pixel => OfPixel[pixel][pixels.Key])]);
        }
    }

    public Knots[] OfPixel { get; }

    public int Count { get; }

    /// <summary>On a ring, the knots from this number on are the first ones again.</summary>
    public int Distinct { get; }

    /// <summary>A knot's weights at a run of the pixels that it reaches.</summary>
    public ReadOnlySpan<float> Weights(int knot, int firstPixel, int length) =>
        _ofKnot[knot].Weights.AsSpan(firstPixel - _ofKnot[knot].First, length);

    /// <summary>For each distinct knot, the pixels that it reaches, in order round a ring, each with its own number for it.</summary>
    public (int Pixel, int Knot)[][] Reaches() =>
    [
        .. from link in Links()
           orderby link.Knot % Distinct, link.Knot descending, link.Pixel
           group link by link.Knot % Distinct into reach
           select reach.ToArray(),
    ];

    private IEnumerable<(int Pixel, int Knot)> Links() =>
        from pixel in Enumerable.Range(0, OfPixel.Length)
        from knot in Enumerable.Range(OfPixel[pixel].First, 3)
        select (pixel, knot);
}
