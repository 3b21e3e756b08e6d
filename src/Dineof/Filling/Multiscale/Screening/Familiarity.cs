using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// A pixel that is seen far less often than the others is mostly part land, with changes of its own that its few values cannot show. So
/// it takes more to doubt it. The constants are judgements.
/// </summary>
internal static class Familiarity
{
    /// <summary>Departures count in full where a pixel is seen this share as often as a usual one, and never less than so much.</summary>
    private const float FullFrom = 0.3f, Least = 0.3f;

    /// <summary>The factor on each packed pixel's departures.</summary>
    public static float[] Of(PackedField field, Workers workers)
    {
        var factors = TimesSeen.Of(field.Observed, workers);
        foreach (var part in field.Parts)
        {
            var full = Math.Max(1, FullFrom * TimesSeen.Usual(factors, part));
            foreach (ref var factor in part.Of(factors))
            {
                factor = part.Variable.IsGridded ? Math.Clamp(factor / full, Least, 1) : 1;
            }
        }

        return factors;
    }
}
