using System.Numerics;
using Dineof.Kernels;

namespace Dineof.Filling.Packing;

/// <summary>How far in time each pixel is from an observation of it.</summary>
internal static class ObservationTimes
{
    /// <summary>Writes the days from a scene to the nearest one that observes each pixel of a segment, or NaN if none does.</summary>
    public static void ToNearest(uint[][] observed, IReadOnlyList<double> days, int scene, Segments.Segment at, Span<float> into)
    {
        var unfound = new uint[at.Length / Panel.PixelBlock];
        Array.Fill(unfound, uint.MaxValue);
        into.Fill(float.NaN);
        for (int earlier = scene, later = scene + 1; unfound.AsSpan().ContainsAnyExcept(0u) && (earlier >= 0 || later < days.Count);)
        {
            var takesEarlier = later == days.Count || (earlier >= 0 && days[scene] - days[earlier] <= days[later] - days[scene]);
            var other = takesEarlier ? earlier-- : later++;
            var seen = observed[other].AsSpan(at.Start / Panel.PixelBlock, unfound.Length);
            Mark(seen, (float)Math.Abs(days[other] - days[scene]), unfound, into);
        }
    }

    private static void Mark(ReadOnlySpan<uint> seen, float days, uint[] unfound, Span<float> into)
    {
        for (var word = 0; word < unfound.Length; word++)
        {
            for (var found = seen[word] & unfound[word]; found != 0; found &= found - 1)
            {
                into[(word * Panel.PixelBlock) + BitOperations.TrailingZeroCount(found)] = days;
            }

            unfound[word] &= ~seen[word];
        }
    }
}
