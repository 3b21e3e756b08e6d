using System.Numerics;
using Dineof.Kernels;

namespace Dineof.Filling.Packing;

/// <summary>How far in time each pixel of a variable is from an observation of it.</summary>
internal sealed class ObservationTimes
{
    /// <summary>The search for a pixel that is seldom or never seen passes over so many scenes at a time.</summary>
    private const int ScenesInGroup = 64;

    private readonly FieldPart _part;
    private readonly uint[][] _observed;

    /// <summary>For each group of scenes, the variable's pixels that any of them observes.</summary>
    private readonly uint[][] _seenInGroup;

    public ObservationTimes(FieldPart part, uint[][] observed)
    {
        _part = part;
        _observed = observed;
        _seenInGroup = [.. observed.Chunk(ScenesInGroup).Select(SeenInAny)];
    }

    /// <summary>Writes the days from a scene to the nearest one that observes each pixel of a segment, or NaN if none does.</summary>
    public void ToNearest(int scene, Segments.Segment at, Span<float> into)
    {
        var days = _part.Series.Days;
        var unfound = new uint[at.Length / Panel.PixelBlock];
        Array.Fill(unfound, uint.MaxValue);
        into.Fill(float.NaN);
        for (int earlier = scene, later = scene + 1; unfound.AsSpan().ContainsAnyExcept(0u) && (earlier >= 0 || later < days.Count);)
        {
            var takesEarlier = later >= days.Count || (earlier >= 0 && days[scene] - days[earlier] <= days[later] - days[scene]);
            var other = takesEarlier ? earlier-- : later++;
            var group = other / ScenesInGroup;
            if (SeesAny(_seenInGroup[group].AsSpan((at.Start - _part.Start) / Panel.PixelBlock), unfound))
            {
                Mark(_observed[other].AsSpan(at.Start / Panel.PixelBlock), (float)Math.Abs(days[other] - days[scene]), unfound, into);
            }
            else if (takesEarlier)
            {
                earlier = (group * ScenesInGroup) - 1;
            }
            else
            {
                later = (group + 1) * ScenesInGroup;
            }
        }
    }

    private static bool SeesAny(ReadOnlySpan<uint> seen, uint[] pixels)
    {
        for (var word = 0; word < pixels.Length; word++)
        {
            if ((seen[word] & pixels[word]) != 0)
            {
                return true;
            }
        }

        return false;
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

    private uint[] SeenInAny(uint[][] scenes)
    {
        var seen = new uint[_part.Length / Panel.PixelBlock];
        foreach (var scene in scenes)
        {
            var own = _part.Of(scene);
            for (var word = 0; word < seen.Length; word++)
            {
                seen[word] |= own[word];
            }
        }

        return seen;
    }
}
