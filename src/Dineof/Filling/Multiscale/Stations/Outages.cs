using Dineof.Filling.Packing;
using Dineof.Filling.Withholding;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Stations;

/// <summary>
/// Withholds observations under the table's own gaps, moved in time. The test then has outages as long and as widely shared as the
/// task's. Only which values are observed decides the draw. The constants are judgements.
/// </summary>
internal static class Outages
{
    /// <summary>
    /// Stretches of this share of the series are moved, until that share of the observations is hidden or so many are tried.
    /// </summary>
    private const double StretchShare = 1.0 / 6, HiddenShare = 0.1, MostStretches = 40;

    /// <summary>A stretch hides at most about this share of what it lands on, and a station loses at most that share in all.</summary>
    private const double MostOfStretch = 0.3, MostOfStation = 0.4;

    public static Holdout Draw(PackedField field, int[] fitted, Random random)
    {
        var seen = new int[field.Width];
        foreach (var pixel in field.Observed.SelectMany(Bits.Numbers))
        {
            seen[pixel]++;
        }

        var observed = seen.Sum(count => (long)count);
        var gapShare = 1 - ((double)observed / field.SeaPixels / field.Count);
        var spare = Array.ConvertAll(seen, count => (int)(MostOfStation * count));
        var (masks, hidden, length) = (field.NewMasks(), 0L, (int)Math.Ceiling(StretchShare * field.Count));
        for (var stretch = 0; stretch < MostStretches && hidden < HiddenShare * observed; stretch++)
        {
            var (from, to) = (random.Next(field.Count), random.Next(field.Count));
            var isTaken = Array.ConvertAll(seen, _ => random.NextDouble() * gapShare < MostOfStretch);
            for (var offset = 0; offset < length; offset++)
            {
                var (donor, step) = ((from + offset) % field.Count, (to + offset) % field.Count);
                foreach (var pixel in field.Observed[step].Except(field.Observed[donor]).Except(masks[step]).Numbers())
                {
                    if (isTaken[pixel] && spare[pixel]-- > 0)
                    {
                        masks[step].Set(pixel);
                        hidden++;
                    }
                }
            }
        }

        return hidden > 0 ? new(field, Array.ConvertAll(masks, Bits.Numbers)) : ChosenPixels.Scattered(field, fitted, random);
    }
}
