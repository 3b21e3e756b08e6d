using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Keeps what lasts. Missed cloud seldom shows the same value at the same pixel again, so a value is confirmed as far as the scene
/// before or after shows it too. Its word counts even if it is in doubt, or all sightings of a small eddy could fall together.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="witnesses">They give the scenes' levels.</param>
/// <param name="given">For each scene, all its observations but those that are withheld or repeated.</param>
internal sealed class Confirmation(PackedField field, Witnesses witnesses, uint[][] given)
{
    /// <summary>No miss counts as more than this many times the difference from either of those scenes. A judgement.</summary>
    private const float Allowance = 2;

    /// <summary>But this share of a miss always counts. In hourly scenes, the top of a storm can pass for clear twice.</summary>
    private const float LeastShare = 0.25f;

    /// <summary>Holds a segment's misses within that limit.</summary>
    /// <param name="scene">The scene's number.</param>
    /// <param name="part">The variable's.</param>
    /// <param name="at">The segment.</param>
    /// <param name="withLevels">Whether a change of the scene's level is a difference too.</param>
    /// <param name="misses">Its misses.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Limit(int scene, int part, Segments.Segment at, bool withLevels, Span<Vector<float>> misses)
    {
        var own = at.Of(field.Values[scene]).Vectors();
        Span<Vector<float>> least = stackalloc Vector<float>[own.Length];
        for (var i = 0; i < own.Length; i++)
        {
            least[i] = Vector.Abs(misses[i]) * LeastShare;
        }

        for (var other = scene > 0 ? scene - 1 : 1; other <= Math.Min(field.Count - 1, scene + 1); other += 2)
        {
            var values = at.Of(field.Values[other]).Vectors();
            var mask = given[other];
            var rise = new Vector<float>(withLevels ? 0 : witnesses.Level(scene, part) - witnesses.Level(other, part));
            for (var i = 0; i < own.Length; i++)
            {
                var most = Vector.MaxNative(Vector.Abs(own[i] - values[i] - rise) * Allowance, least[i]);
                var limited = Vector.ClampNative(misses[i], -most, most);
                misses[i] = Vector.ConditionalSelect(mask.Lanes(at.Start + (i * Vector<float>.Count)), limited, misses[i]);
            }
        }
    }
}
