using Dineof.Filling.Context;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Multiscale.Search;

/// <summary>
/// The part of a large sea on which the settings are chosen and the errors learnt. A search fits the series several times, and learns
/// from some thirty thousand withheld pixels of each fit however many there are. So blocks spread over the sea serve nearly as well.
/// The numbers are judgements.
/// </summary>
internal static class SearchSample
{
    /// <summary>To the nearest block, a sample has at least so many pixels, so many values, and this share of the sea.</summary>
    private const double FewestPixels = 20_000, FewestValues = 2e6, LeastShare = 0.05;

    /// <summary>With more than this share of the sea in the sample, it would save too little for the accuracy that it costs.</summary>
    private const double MostShare = 0.3;

    /// <summary>Outages teach only a few numbers, and it is their scenes that count, not their pixels.</summary>
    private const double FewestPixelsForOutages = 8_000, MostShareForOutages = 0.4;

    /// <summary>About so many blocks make a sample, unless they would be narrower than a cloud's reach, in pixels.</summary>
    private const double Blocks = 6, NarrowestBlock = 96;

    /// <summary>Null where the whole sea must be searched. Only the sea mask decides which pixels are taken.</summary>
    public static FillContext? Of(FillContext whole) => Of(whole, FewestPixels, MostShare);

    /// <summary>The same for the folds of outages alone, in a sea that is too small to be sampled for the rest of the search.</summary>
    public static FillContext? ForOutages(FillContext whole) => Of(whole, FewestPixelsForOutages, MostShareForOutages);

    private static FillContext? Of(FillContext whole, double fewestPixels, double mostShare)
    {
        var options = whole.Options;
        var wanted = Math.Max(Math.Max(fewestPixels, FewestValues / whole.Field.Count), LeastShare * whole.Field.SeaPixels);
        if (whole.Field.Parts is not [{ Variable: { IsGridded: true, Withheld: null } } part]
            || options.CrossValidation != CrossValidation.Clouds
            || wanted > mostShare * part.Count)
        {
            return null;
        }

        var sample = whole.On(FieldPacker.Cut(whole.Field, ChooseSea(part, wanted), whole.Workers));

        // Blocks that are seldom clear, or unusually so, would choose for another series than this one.
        var fewer = Math.Min(sample.Fitted.Length, whole.Fitted.Length);
        var isAlike = fewer > 0.75 * Math.Max(sample.Fitted.Length, whole.Fitted.Length) && fewer > Math.Max(3, options.Modes ?? 0);
        return isAlike ? sample : null;
    }

    private static bool[] ChooseSea(FieldPart part, double wanted)
    {
        var side = (int)Math.Max(NarrowestBlock, Math.Sqrt(wanted / Blocks));
        var columns = part.Series.Columns;
        var across = (columns + side - 1) / side;
        int BlockOf(int pixel) => (pixel / columns / side * across) + (pixel % columns / side);
        var sizes = new int[across * ((part.Series.Rows + side - 1) / side)];
        foreach (var pixel in part.Pixels)
        {
            sizes[BlockOf(pixel)]++;
        }

        var isTaken = new bool[sizes.Length];
        var taken = 0;
        foreach (var block in GoldenOrder.Of(sizes.Length))
        {
            isTaken[block] = taken + (sizes[block] / 2) < wanted;
            taken += isTaken[block] ? sizes[block] : 0;
        }

        var sea = new bool[part.Series.SeaMask.Length];
        foreach (var pixel in part.Pixels)
        {
            sea[pixel] = isTaken[BlockOf(pixel)];
        }

        return sea;
    }
}
