using OxyPlot;

namespace Dineof.Reports.Maps;

/// <summary>The 256 colours of a raster: a few that stand for no value, and then a perceptually uniform ramp.</summary>
internal sealed class Palette
{
    public const byte Outside = 0;
    public const byte Land = 1;
    public const byte Cloud = 2;
    public const byte VirtualCloud = 3;
    public const byte FirstLevel = 4;
    public const int Levels = 256 - FirstLevel;

    private static readonly uint[] Reserved = [0xFFFFFFFF, 0xFFA9A39A, 0xFFFFFFFF, 0xFFF6C9D8];

    private Palette(Func<int, OxyColor> level)
    {
        for (var code = 0; code < 256; code++)
        {
            var colour = code < FirstLevel ? OxyColor.FromUInt32(Reserved[code]) : level(code - FirstLevel);
            (Rgb[3 * code], Rgb[(3 * code) + 1], Rgb[(3 * code) + 2]) = (colour.R, colour.G, colour.B);
        }
    }

    /// <summary>Viridis, for the values themselves.</summary>
    public static Palette Values { get; } = Sampled(OxyPalettes.Viridis(256), 0, 1);

    /// <summary>Magma from light to dark, short of black, for errors and counts.</summary>
    public static Palette Magnitudes { get; } = Sampled(OxyPalettes.Magma(256), 1, 0.15);

    /// <summary>Blue through near white to red, falling evenly in lightness on both sides of zero.</summary>
    public static Palette Anomalies { get; } = new(level =>
    {
        var signed = (2.0 * level / (Levels - 1)) - 1;
        var size = Math.Abs(signed);
        return Oklch(0.97 - (0.57 * size), 0.145 * Math.Sin(size * 1.95), signed < 0 ? 235 + (25 * size) : 45 - (22 * size));
    });

    /// <summary>Once round the hues at one lightness, for phases.</summary>
    public static Palette Phases { get; } = new(level => Oklch(0.7, 0.12, 360.0 * level / (Levels - 1)));

    /// <summary>Red, green and blue for each code.</summary>
    public byte[] Rgb { get; } = new byte[3 * 256];

    public OxyColor this[int code] => OxyColor.FromRgb(Rgb[3 * code], Rgb[(3 * code) + 1], Rgb[(3 * code) + 2]);

    /// <summary>Unrelated colours at the first levels, for categories.</summary>
    public static Palette Of(params OxyColor[] colours) => new(level => colours[Math.Min(level, colours.Length - 1)]);

    private static Palette Sampled(OxyPalette ramp, double from, double to) =>
        new(level => ramp.Colors[(int)Math.Round(255 * (from + ((to - from) * level / (Levels - 1))))]);

    /// <summary>From Ottosson's Oklab space, in which equal steps look equal, by lightness, chroma and hue in degrees.</summary>
    private static OxyColor Oklch(double lightness, double chroma, double hue)
    {
        var (a, b) = (chroma * Math.Cos(hue * Math.PI / 180), chroma * Math.Sin(hue * Math.PI / 180));
        var l = Math.Pow(lightness + (0.3963377774 * a) + (0.2158037573 * b), 3);
        var m = Math.Pow(lightness - (0.1055613458 * a) - (0.0638541728 * b), 3);
        var s = Math.Pow(lightness - (0.0894841775 * a) - (1.2914855480 * b), 3);
        return OxyColor.FromRgb(
            Gamma((4.0767416621 * l) - (3.3077115913 * m) + (0.2309699292 * s)),
            Gamma((-1.2684380046 * l) + (2.6097574011 * m) - (0.3413193965 * s)),
            Gamma((-0.0041960863 * l) - (0.7034186147 * m) + (1.7076147010 * s)));
    }

    private static byte Gamma(double linear) =>
        (byte)Math.Round(255 * Math.Clamp(linear <= 0.0031308 ? 12.92 * linear : (1.055 * Math.Pow(linear, 1 / 2.4)) - 0.055, 0, 1));
}
