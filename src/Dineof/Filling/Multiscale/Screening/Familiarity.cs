using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Screening;

/// <summary>
/// A pixel that is seen far less often than the others is mostly part land, or shows only when cloud is taken for clear. Its few values
/// cannot vouch for themselves, and nor can they show how much it usually changes. So it takes more to doubt them, and the strangest
/// pixels have no say at all. The constants are judgements.
/// </summary>
/// <param name="Factors">The factor on each packed pixel's departures.</param>
/// <param name="Strangers">The mask of the pixels that have no say.</param>
internal sealed record Familiarity(float[] Factors, uint[] Strangers)
{
    /// <summary>Departures count in full where a pixel is seen this share as often as a usual one.</summary>
    private const float FullFrom = 0.3f;

    /// <summary>The least factor, which is that of the strangers.</summary>
    private const float Least = 0.3f;

    /// <summary>Where a usual pixel is seen so many times, one that is seen once is a stranger too.</summary>
    private const float FewestUsual = 4;

    public static Familiarity Of(PackedField field, Workers workers)
    {
        var timesSeen = TimesSeen.Of(field.Observed, workers);
        var familiarity = new Familiarity(Array.ConvertAll(timesSeen, _ => 1f), new uint[field.Observed[0].Length]);
        foreach (var part in field.Parts.Where(part => part.Variable.IsGridded))
        {
            var usual = TimesSeen.Usual(timesSeen, part);
            var full = Math.Max(1, (FullFrom * usual) - 1);
            var strangeUpTo = usual < FewestUsual ? 0 : Math.Max(1, Least * full);
            for (var pixel = part.Start; pixel < part.Start + part.Count; pixel++)
            {
                familiarity.Factors[pixel] = Math.Clamp(timesSeen[pixel] / full, Least, 1);
                if (timesSeen[pixel] <= strangeUpTo)
                {
                    familiarity.Strangers.Set(pixel);
                }
            }
        }

        return familiarity;
    }
}
