using System.Text.RegularExpressions;
using Dineof.Formats.Model;

namespace Dineof.Formats.Products;

/// <summary>Tells which satellite a file is from.</summary>
internal static partial class SatelliteNames
{
    private const int LongestName = 40;

    /// <summary>Such as <c>aqua</c> or <c>aqua_modis</c>, from the attributes or else the path; null where neither says.</summary>
    public static string? Of(string path, Attributes globals)
    {
        var stated = InstrumentOf(path, globals).Platform;
        var platform = stated is null || stated.Contains(',') ? stated : InText(stated) ?? stated;
        var parts = new[] { platform, StatedInstrument(globals) }
            .Select(part => string.Concat(VariableNames.Key(part ?? "").Where(char.IsAscii))).Where(part => part.Length > 0);
        return string.Join('_', parts) is { Length: > 0 } name ? name[..Math.Min(name.Length, LongestName)] : null;
    }

    /// <summary>As the attributes spell it. What they do not name, the path may.</summary>
    public static Instrument InstrumentOf(string path, Attributes globals)
    {
        var platform = globals.Text("platform") ?? globals.Text("platform_ID");
        var named = InstrumentPattern().Match(Path.GetFileName(path)) is { Success: true } match ? match.Value.ToUpperInvariant() : null;
        return new(StatedInstrument(globals) ?? named, string.IsNullOrWhiteSpace(platform) ? InPath(path) : platform);
    }

    /// <summary>By the file's name, or else by its folder's.</summary>
    public static string? InPath(string path) =>
        InText(Path.GetFileName(path)) ?? InText(Path.GetFileName(Path.GetDirectoryName(path)) ?? "");

    private static string? StatedInstrument(Attributes globals) => globals.Text("instrument") ?? globals.Text("sensor");

    private static string? InText(string text) => Pattern().Match(text) is { Success: true } match
        ? match.Groups.Values.FirstOrDefault(group => group is { Success: true, Name: not "0" })?.Name ?? VariableNames.Key(match.Value)
        : null;

    [GeneratedRegex("(?<![a-z])(modis|viirs|avhrr|slstr|olci|meris|seviri|amsr2|abi|ahi|oci)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex InstrumentPattern();

    /// <summary>A group names the satellite of its several spellings. NASA's older names begin with its initial.</summary>
    [GeneratedRegex(
        """
        (?<![a-z0-9])
        (?: (?<aqua> aqua(?![a-z]) | myd[0-9]{2} | modis_?a(?![a-z]) | ^a(?=[0-9]{7}) )
          | (?<terra> terra(?![a-z]) | mod[0-9]{2} | modis_?t(?![a-z]) | ^t(?=[0-9]{7}) )
          | (?<snpp> s-?npp | npp | vnp[0-9]{2} )
          | (?<noaa20> noaa[-_ ]?20(?![0-9]) | n20(?![0-9]) | jpss-?1 | vj1[0-9]{2} )
          | (?<noaa21> noaa[-_ ]?21(?![0-9]) | n21(?![0-9]) | jpss-?2 | vj2[0-9]{2} )
          | (?: noaa[-_ ]?[0-9]{2} | metop[-_ ]?[abc] | goes[-_ ]?[0-9]{2} | g1[6-9] | himawari[-_ ]?[0-9] | s[23][a-d] | l[cet]0[4-9]
              | [ls]30 | seawifs | meris ) (?![a-z0-9]) )
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
