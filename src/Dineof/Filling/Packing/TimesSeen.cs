using System.Numerics;
using Dineof.Kernels;

namespace Dineof.Filling.Packing;

/// <summary>How many scenes observe each packed pixel.</summary>
internal static class TimesSeen
{
    public static float[] Of(uint[][] observed, Workers workers)
    {
        var counts = new float[observed[0].Length * Panel.PixelBlock];
        var segments = new Segments(0, counts.Length);
        workers.For(segments.Count, (index, _) =>
        {
            var at = segments[index];
            var count = at.Of(counts).Vectors();
            foreach (var mask in observed)
            {
                for (var i = 0; i < count.Length; i++)
                {
                    count[i] += Vector<float>.One & mask.Lanes(at.Start + (i * Vector<float>.Count));
                }
            }
        });
        return counts;
    }

    /// <summary>That of a variable's usual pixel: the upper quartile, as the median would fall in a tile that is mostly specks.</summary>
    public static float Usual(float[] counts, FieldPart part) =>
        Ranks.Select(counts.AsSpan(part.Start, part.Count).ToArray(), (int)(0.75 * part.Count));
}
