using Dineof.Formats.Model;
using Dineof.Formats.Products;

namespace Dineof.Formats.NetCdf;

/// <summary>The rules that known products' quality levels and surface flags stand for.</summary>
internal static class LayerRules
{
    public static LayerRule OfQuality(string layer, QualityScale scale, int level)
    {
        var (bound, step) = (scale.ValueOf(level), scale.Step);
        return new(
            grade => !((grade - bound) * step >= 0),
            $"Pixels are kept where {layer} is {bound} or {(step > 0 ? "more" : "less")} ({OptionNames.MinQuality} {level}).",
            new($"the quality levels in '{layer}'", $"Lower {OptionNames.MinQuality}; 0 keeps everything."));
    }

    public static LayerRule OfIce(StoredVariable layer, SurfaceFlags flags) => new(
        (FlagMeanings.Find(layer.Attributes, "ice") ?? new(flags.Ice, [])).Holds,
        $"Pixels that {layer.Name} flags as ice become gaps, which a fill draws towards freezing unless {OptionNames.Ice} is none. "
        + $"{OptionNames.KeepIce} keeps them.",
        new($"the ice flag in '{layer.Name}'", $"{OptionNames.KeepIce} keeps them."));

    public static LayerRule OfLand(StoredVariable layer, SurfaceFlags flags) => new(
        (FlagMeanings.Find(layer.Attributes, "land") ?? new(flags.Land, [])).Holds,
        $"Pixels that {layer.Name} flags as land become gaps.",
        new($"the land flag in '{layer.Name}'", $"{OptionNames.Mask} none keeps them."));
}
