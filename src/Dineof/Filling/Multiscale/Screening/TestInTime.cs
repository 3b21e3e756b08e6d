using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Filling.Multiscale.Geometry;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// Holds each value against the same pixel before and after. It departs only as far as it does from both, in one direction. So a wide
/// patch or a whole scene that is gone by the next stands out, and a change that lasts does not. The constants are judgements.
/// </summary>
internal sealed class TestInTime(PackedField field, Witnesses witnesses, Confirmation confirmation)
{
    /// <summary>So many scenes on each side are heard, with weights exp(-|Δt|/τ) and this τ in median time steps.</summary>
    private const int Neighbours = 4, TimeScale = 2;

    /// <summary>A side that lies further away than so many time steps is allowed more change, as a random walk is.</summary>
    private const double UsualSteps = 3;

    /// <summary>What two sides agree on is smaller than a change from one witness to the next, by about this factor.</summary>
    private const float Sharper = 1.75f;

    /// <summary>At the ends of a series, a change may yet last. Only this share of the departure from the one side counts.</summary>
    private const float OneSideAlone = 0.6f;

    /// <summary>
    /// The pixel's own level has a weight too: this times the square of the usual change over the usual anomaly. So it counts for little
    /// where anomalies last.
    /// </summary>
    private const float WeightOfLevel = 0.7f;

    /// <summary>
    /// Factors on the squared contrast, which allow for fronts that move: for the usual miss, and for this test, which has nothing else to
    /// tell a meander from a patch of cloud.
    /// </summary>
    private const float UsualShift = 2, LargeShift = 9;

    private readonly TimeKernel _kernel = new(field, TimeScale);

    /// <summary>Turns 0/0 into 0.</summary>
    private static Vector<float> Tiny => new(1e-20f);

    /// <summary>Writes a variable's departures, and what both sides together miss, with the size that is expected of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int part, SceneMaps maps)
    {
        var before = SideOf(maps.Scene, part, Math.Max(0, maps.Scene - Neighbours), end: maps.Scene + 1);
        var after = SideOf(maps.Scene, part, maps.Scene, end: Math.Min(field.Count, maps.Scene + Neighbours + 1));
        var hasBothSides = before.Say > 0 && after.Say > 0;
        var length = Segments.Longest / Vector<float>.Count;
        Span<Vector<float>> earlier = stackalloc Vector<float>[length], earlierWeights = stackalloc Vector<float>[length];
        Span<Vector<float>> later = stackalloc Vector<float>[length], laterWeights = stackalloc Vector<float>[length];
        Span<Vector<float>> squaredSizes = stackalloc Vector<float>[length];
        Vector<float> level = new(witnesses.Level(maps.Scene, part)), changeOfLevel = new(witnesses.UsualChangeOfLevel[part]);
        foreach (var at in field.Parts[part].Segments)
        {
            Sum(before, part, at, earlier, earlierWeights);
            Sum(after, part, at, later, laterWeights);
            var values = at.Of(field.Values[maps.Scene]).Vectors();
            var pixelLevels = at.Of(witnesses.PixelLevels).Vectors();
            var changes = at.Of(witnesses.UsualChange).Vectors();
            var around = at.Of(witnesses.SquaredChangeAround).Vectors();
            var contrasts = at.Of(witnesses.SquaredContrast).Vectors();
            var anomalies = at.Of(witnesses.UsualAnomaly).Vectors();
            var fromAfar = at.Of(maps.SizeFromAfar).Vectors();
            var misses = at.Of(maps.Miss).Vectors();
            var departures = at.Of(maps.Departure).Vectors();
            for (var i = 0; i < values.Length; i++)
            {
                var anomaly = values[i] - pixelLevels[i] - level;
                var fromEarlier = before.Departure(anomaly, earlier[i], earlierWeights[i]);
                var fromLater = after.Departure(anomaly, later[i], laterWeights[i]);
                departures[i] = hasBothSides ? Agreed(fromEarlier, fromLater) : (fromEarlier + fromLater) * OneSideAlone;

                var ratio = changes[i] / (anomalies[i] + Tiny);
                var ofLevel = (ratio * ratio * WeightOfLevel) + new Vector<float>(1e-3f);
                var total = earlierWeights[i] + laterWeights[i] + ofLevel;
                var unknown = anomalies[i] * ofLevel / total;
                var squared = (changes[i] * changes[i]) + (unknown * unknown);
                fromAfar[i] = Vector.SquareRoot(squared + (contrasts[i] * UsualShift));
                squaredSizes[i] = Vector.MaxNative(squared, around[i]) + (contrasts[i] * LargeShift) + (changeOfLevel * changeOfLevel);
                misses[i] = anomaly - ((earlier[i] + later[i]) / total);
            }

            confirmation.Limit(maps.Scene, part, at, withLevels: true, departures);
            for (var i = 0; i < values.Length; i++)
            {
                departures[i] = Departures.InScoreUnits(departures[i] * Sharper, squaredSizes[i]);
            }
        }
    }

    /// <summary>The smaller of two numbers that have one sign, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Agreed(Vector<float> one, Vector<float> other) =>
        Vector.ClampNative(Vector<float>.Zero, Vector.MinNative(one, other), Vector.MaxNative(one, other));

    private Side SideOf(int scene, int part, int first, int end)
    {
        var weights = _kernel.Weights(scene, first, end - first);
        double levels = 0, steps = 0, total = 0;
        for (var other = first; other < end; other++)
        {
            var weight = weights[other - first] * field.CountObserved(other, field.Parts[part]);
            levels += weight * witnesses.Level(other, part);
            steps += weight * Math.Abs(field.Days[other] - field.Days[scene]) / field.MedianStep;
            total += weight;
        }

        var rise = witnesses.Level(scene, part) - (levels / total);
        var say = Math.Sqrt(UsualSteps / Math.Max(UsualSteps, steps / total));
        return total > 0 ? new(first, weights, (float)rise, (float)say) : new(first, [], Rise: 0, Say: 0);
    }

    /// <summary>For a segment, the weighted sum of the anomalies of one side's witnesses, and the sum of their weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(Side side, int part, Segments.Segment at, Span<Vector<float>> sums, Span<Vector<float>> weights)
    {
        sums.Clear();
        weights.Clear();
        var pixelLevels = at.Of(witnesses.PixelLevels).Vectors();
        for (var scene = side.First; scene < side.First + side.Weights.Length; scene++)
        {
            // After a long break a weight can be too small for a normal float, and multiplying by such a number is very slow.
            if (side.Weights[scene - side.First] < 1e-12)
            {
                continue;
            }

            var values = at.Of(field.Values[scene]).Vectors();
            var mask = witnesses.Masks[scene];
            Vector<float> weight = new((float)side.Weights[scene - side.First]), level = new(witnesses.Level(scene, part));
            for (var i = 0; i < values.Length; i++)
            {
                var own = weight & mask.Lanes(at.Start + (i * Vector<float>.Count));
                sums[i] += own * (values[i] - pixelLevels[i] - level);
                weights[i] += own;
            }
        }
    }

    /// <summary>The scenes before one, or after it.</summary>
    /// <param name="First">The first one's number.</param>
    /// <param name="Weights">One for each of them.</param>
    /// <param name="Rise">The judged scene's level less theirs.</param>
    /// <param name="Say">From 1 for scenes that are near in time to 0 where there are none.</param>
    private readonly record struct Side(int First, double[] Weights, float Rise, float Say)
    {
        /// <summary>Where the side has no witness, the pixel's own level speaks for it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Departure(Vector<float> anomaly, Vector<float> sum, Vector<float> weight) =>
            (anomaly - (sum / (weight + Tiny)) + new Vector<float>(Rise)) * Say;
    }
}
