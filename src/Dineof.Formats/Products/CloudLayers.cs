using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>The layers that mark clouds for whatever lies beside them, be it a band or an index that a user made of several.</summary>
internal static partial class CloudLayers
{
    /// <summary>Each is known by its name, capitals included.</summary>
    public static GradedLayer[] Standard { get; } =
    [
        // Landsat: bit 0 is no data, and bits 1 to 4 are a cloud's rim, cirrus, cloud and shadow. Its first collection has 3 and 5.
        new("QA_PIXEL", new(0x01, null, 0), new(0x1E, null, 1)),
        new("qa_pixel", new(0x01, null, 0), new(0x1E, null, 1)),
        new("pixel_qa", new(0x01, null, 0), new(0x28, null, 1)),

        // Harmonized Landsat and Sentinel-2: bits 0 to 3 are cirrus, cloud, a cloud's rim and shadow.
        new("Fmask", new Grade(0x0F, null, 1)),

        // Sentinel-2's classes: no data, defective, shadow, cloud of medium and of high probability, and cirrus.
        new("SCL", Classes(0, 1, 3, 8, 9, 10)),
        new("scl", Classes(0, 1, 3, 8, 9, 10)),
        new("QA60", new Grade(0xC00, null, 1)),
    ];

    /// <summary>True for a name that stands for a cloud mask, and not for a property of clouds such as their height.</summary>
    public static bool IsNamed(string name) => StandardOf(name) is not null || Mask().IsMatch(name) || Probability().IsMatch(name);

    /// <summary>The rule for a layer that no product has explained; null where it marks no clouds.</summary>
    public static LayerRule? RuleOf(string name, Attributes attributes, int level)
    {
        // Bits can be worded in ways that mislead, such as "cloud_confidence_low". Classes are the file's to explain.
        var hasClasses = attributes["flag_values"] is not null && attributes["flag_masks"] is null;
        var worded = FlagGrades.OfClouds(name, attributes);
        if (StandardOf(name) is { } standard)
        {
            return ((hasClasses && worded is not null ? FlagGrades.Of(name, attributes) : null) ?? standard).ToRule(level);
        }

        return worded is not null ? worded.ToRule(level)
            : level == 0 ? null
            : Probability().IsMatch(name)
                ? LayerRule.Unexplained(name, "gives high probabilities of cloud", $"{name}<50", isProbability: true)
            : Mask().IsMatch(name) ? LayerRule.Unexplained(name, "seems to mark clouds, but does not say by which values", $"{name}=0")
            : null;
    }

    private static GradedLayer? StandardOf(string name) => Array.Find(
        Standard, layer => VariableNames.EndsIn(name, layer.Name) && name.EndsWith(layer.Name, StringComparison.Ordinal));

    private static Grade[] Classes(params int[] classes) => Array.ConvertAll(classes, number => new Grade(Grade.AllBits, number, 1));

    [GeneratedRegex(
        @"^(?:(?:is_?)?cloud[sy]?|clm|cmask|c?fmask)$|(?:^|_)(?:(?:cloud|cld)s?_?(?:mask|flags?|shadow_?mask)|mask_?clouds?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Mask();

    [GeneratedRegex("(?:^|_)(?:cloud_?prob(?:ability)?|cldprb|clp)$", RegexOptions.IgnoreCase)]
    private static partial Regex Probability();
}
