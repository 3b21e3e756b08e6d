using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// How likely missed cloud is at the edges of one variable's clouds. The sea departs both ways, and cloud only one way: cold, for a
/// temperature. So the surplus of large departures with one sign measures how leaky a scene's mask is. The leakier, the less it takes
/// for an edge pixel with that sign to be doubted. The constants were set on leaks planted in eight real series.
/// </summary>
internal sealed class CloudPrior(FieldPart part, uint[][] edges)
{
    /// <summary>A departure is large from this on.</summary>
    private const float Large = 4.8f;

    /// <summary>The sea's own departures may lean to one side by this factor.</summary>
    private const double NaturalLean = 1.5;

    /// <summary>Each count is taken with so many more pixels that are sound, so that a few prove nothing.</summary>
    private const double SoundPixels = 100;

    /// <summary>The threshold falls towards this share of itself, and gets half way there at this share of leaks.</summary>
    private const double LowestShare = 0.2, HalfWayAt = 0.02;

    /// <summary>For each scene, the numbers of its large departures at edges.</summary>
    private readonly (int Above, int Below)[] _large = new (int, int)[edges.Length];

    /// <summary>
    /// The surplus's share of the whole series' large departures, with its sign: near 0 where the masks do not leak. Until it is learnt,
    /// each scene goes by its own sign.
    /// </summary>
    private double? _lean;

    /// <summary>To be called after each pass over the scenes.</summary>
    public void LearnLean()
    {
        var (above, below) = (_large.Sum(counts => (long)counts.Above), _large.Sum(counts => (long)counts.Below));
        _lean = (Surplus(above, below) - Surplus(below, above)) / (above + below + SoundPixels);
    }

    /// <summary>Turns one scene's signed departures into outlier scores, in place. Scenes may come on several threads.</summary>
    public void ToScores(int scene, float[] departures)
    {
        var values = part.Of(departures);
        var above = CountLarge(values, edges[scene]);
        TensorPrimitives.Negate(values, values);
        var below = CountLarge(values, edges[scene]);
        _large[scene] = (above, below);

        var lean = _lean ?? Math.Sign(above - below);
        var isAbove = lean > 0;
        var surplus = isAbove ? Surplus(above, below) : Surplus(below, above);
        var leaks = Math.Abs(lean) * surplus / (edges[scene].CountSet(part.Start, part.Length) + SoundPixels);
        var factor = (float)(1 / double.Lerp(LowestShare, 1, HalfWayAt / (HalfWayAt + leaks)));
        // The values are still negated.
        Raise(values, edges[scene], isAbove ? -factor : factor);
    }

    private static double Surplus(long oneWay, long otherWay) => Math.Max(0, oneWay - (NaturalLean * otherWay));

    private int CountLarge(ReadOnlySpan<float> values, uint[] among)
    {
        var large = new uint[part.Length / Panel.PixelBlock];
        Masked.MarkAbove(values, Large, [.. part.Of(among)], start: 0, large);
        return large.CountSet(0, part.Length);
    }

    /// <summary>Leaves the values' sizes, times that of the factor at those edge pixels that have its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(Span<float> values, uint[] edge, float factor)
    {
        var all = values.Vectors();
        for (var i = 0; i < all.Length; i++)
        {
            var raised = (all[i] * factor) & edge.Lanes(part.Start + (i * Vector<float>.Count));
            all[i] = Vector.MaxNative(Vector.Abs(all[i]), raised);
        }
    }
}
