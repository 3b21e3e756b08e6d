using Dineof.Filling.Packing;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// A positive quantity that changes more the higher it is, as smog and discharge do, is fitted as its square root. Otherwise its peaks
/// alone would choose the weights. Errors come out in the variable's own units. The limits are judgements.
/// </summary>
/// <param name="Zero">Where 0 lies in packed units.</param>
internal sealed record Roots(float Zero)
{
    /// <summary>The upper half of the values must be so many times the lower, and its changes larger by this power of that.</summary>
    private const double LeastRatio = 2, LeastPower = 0.3;

    /// <summary>The square of a root's estimate is a median, and that of rain is mostly 0. So zeros must be rare.</summary>
    private const double MostZeros = 0.02;

    private const int FewestPairs = 200, MostPairs = 20_000;

    /// <summary>Null where the variable is better fitted as it is.</summary>
    public static Roots? For(PackedField field, FieldPart part)
    {
        if (part.Variable is not { Transform: Transform.None, Background: null })
        {
            return null;
        }

        const float Rounding = 1e-5f;
        var zero = (float)(-part.Offset / part.Scale);
        List<(float Level, float Change)> pairs = [];
        var stride = (int)((long)part.Count * field.Count / MostPairs) | 1;
        long count = 0, zeros = 0;
        for (var step = 0; step < field.Count; step++)
        {
            foreach (var pixel in new SetBits(field.Observed[step], part.Start, part.Length))
            {
                var value = field.Values[step][pixel] - zero;
                if (value < -Rounding)
                {
                    return null;
                }

                zeros += value < Rounding ? 1 : 0;
                if (++count % stride == 0 && step > 0 && field.Observed[step - 1].Has(pixel))
                {
                    var before = field.Values[step - 1][pixel] - zero;
                    pairs.Add((value + before, Math.Abs(value - before)));
                }
            }
        }

        if (zeros > MostZeros * count || pairs.Count < FewestPairs)
        {
            return null;
        }

        pairs.Sort();
        var (lower, upper) = (pairs[..(pairs.Count / 2)], pairs[(pairs.Count / 2)..]);
        var levels = upper.Average(pair => pair.Level) / lower.Average(pair => pair.Level);
        var changes = upper.Average(pair => pair.Change) / lower.Average(pair => pair.Change);
        return levels > LeastRatio && changes > Math.Pow(levels, LeastPower) ? new(zero) : null;
    }

    public float Of(float value) => MathF.Sqrt(Math.Max(0, value - Zero));

    /// <summary>The value whose root this is, and the variance of its error from that of the root's.</summary>
    public (float Value, float Variance) Undo(float root, float variance)
    {
        var square = root > 0 ? root * root : 0;
        return (Zero + square, (4 * square * variance) + (2 * variance * variance));
    }
}
