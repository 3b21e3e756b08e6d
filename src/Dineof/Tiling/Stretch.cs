namespace Dineof.Tiling;

/// <summary>A tile's share of one axis: rows, columns or scenes.</summary>
/// <param name="Start">The first position.</param>
/// <param name="Length">The number of positions.</param>
/// <param name="FadeIn">How many of the first positions it shares with the stretch before it.</param>
/// <param name="FadeOut">How many of the last positions it shares with the stretch after it.</param>
internal readonly record struct Stretch(int Start, int Length, int FadeIn = 0, int FadeOut = 0)
{
    /// <summary>One past the last position.</summary>
    public int End => Start + Length;

    /// <summary>Covers an axis with the fewest evenly spaced stretches of the given size that share at least the given overlap.</summary>
    public static Stretch[] Cover(int length, int size, int overlap)
    {
        if (length <= size)
        {
            return [new(0, length)];
        }

        var steps = (int)Math.Ceiling((double)(length - size) / (size - overlap));
        return Faded([.. Enumerable.Range(0, steps + 1).Select(step => new Stretch((int)((long)step * (length - size) / steps), size))]);
    }

    /// <summary>The same cuts on another axis over the same ground, which may be coarser or finer, and may run the other way.</summary>
    public static Stretch[] Rescale(Stretch[] stretches, int length, bool reversed)
    {
        var from = stretches[^1].End;
        var scaled = Faded([.. stretches.Select(stretch => stretch.Scaled(from, length))]);
        return reversed ? [.. scaled.Select(part => new Stretch(length - part.End, part.Length, part.FadeOut, part.FadeIn))] : scaled;
    }

    /// <summary>Covers an axis that is a ring, and is longer than the size. The last stretches run past its end, into its start.</summary>
    public static Stretch[] CoverRing(int length, int size, int overlap)
    {
        var count = (int)Math.Ceiling((double)length / (size - overlap));
        return FadedRing([.. Enumerable.Range(0, count).Select(step => new Stretch((int)((long)step * length / count), size))], length);
    }

    /// <summary>As <see cref="Rescale"/>, from one ring to another.</summary>
    public static Stretch[] RescaleRing(Stretch[] stretches, int from, int length, bool reversed)
    {
        Stretch Mirrored(Stretch part) => new(((2 * length) - part.End) % length, part.Length, part.FadeOut, part.FadeIn);
        var scaled = FadedRing([.. stretches.Select(stretch => stretch.Scaled(from, length))], length);
        return reversed ? [.. scaled.Select(Mirrored)] : scaled;
    }

    /// <summary>The stretch in one piece, or in two where it runs past the end of a ring.</summary>
    public Stretch[] Pieces(int length) => End <= length ? [this] : [new(Start, length - Start), new(0, End - length)];

    public bool Contains(int position) => position >= Start && position < End;

    /// <summary>
    /// The say that the stretch has at a position in it, above 0 and at most 1. It follows sin² through each overlap,
    /// so that a merge has neither a step nor a kink where a tile ends.
    /// </summary>
    public double Weight(int position) => Fade(position - Start, FadeIn) * Fade(End - 1 - position, FadeOut);

    private static double Fade(int fromEdge, int width) =>
        fromEdge >= width ? 1 : Math.Pow(double.SinPi(0.5 * (fromEdge + 0.5) / width), 2);

    private Stretch Scaled(int from, int length)
    {
        var start = (long)Start * length / from;
        var end = (((long)End * length) + from - 1) / from;
        return new((int)start, (int)Math.Min(length, end - start));
    }

    private static Stretch[] FadedRing(Stretch[] stretches, int length)
    {
        var before = stretches[^1] with { Start = stretches[^1].Start - length };
        var after = stretches[0] with { Start = stretches[0].Start + length };
        return Faded([before, .. stretches, after])[1..^1];
    }

    private static Stretch[] Faded(Stretch[] stretches) =>
    [
        .. stretches.Select((stretch, i) => stretch with
        {
            FadeIn = i == 0 ? 0 : stretches[i - 1].End - stretch.Start,
            FadeOut = i == stretches.Length - 1 ? 0 : stretch.End - stretches[i + 1].Start,
        }),
    ];
}
