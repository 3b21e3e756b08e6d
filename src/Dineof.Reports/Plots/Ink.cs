using OxyPlot;

namespace Dineof.Reports.Plots;

/// <summary>The colours of lines and text. Those of series are Okabe and Ito's, which colour-blind readers can tell apart.</summary>
internal static class Ink
{
    public const string Font = "Helvetica, Arial, sans-serif";

    public static readonly OxyColor Text = OxyColor.FromUInt32(0xFF1D2733);
    public static readonly OxyColor Soft = OxyColor.FromUInt32(0xFF7A8694);
    public static readonly OxyColor Grid = OxyColor.FromUInt32(0xFFE6EAEF);
    public static readonly OxyColor Blue = OxyColor.FromUInt32(0xFF0072B2);
    public static readonly OxyColor Sky = OxyColor.FromUInt32(0xFF56B4E9);
    public static readonly OxyColor Red = OxyColor.FromUInt32(0xFFD55E00);
    public static readonly OxyColor Orange = OxyColor.FromUInt32(0xFFE69F00);
    public static readonly OxyColor Green = OxyColor.FromUInt32(0xFF009E73);
    public static readonly OxyColor Purple = OxyColor.FromUInt32(0xFFCC79A7);

    public static string Hex(OxyColor colour) => $"#{colour.ToUint() & 0xFFFFFF:x6}";
}
