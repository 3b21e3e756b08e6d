using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>Typed access to the tags of LibTiff's current directory. A tag's values come last, after any count.</summary>
internal static class TiffFields
{
    public static int? Integer(this Tiff tiff, TiffTag tag) => tiff.GetField(tag) switch
    {
        [var only] => only.ToInt(),
        [_, var counted] => counted.ToShortArray()?.Select(value => (int?)value).FirstOrDefault(),
        _ => null,
    };

    public static long[] Longs(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].Value switch
    {
        ulong[] unsigned => Array.ConvertAll(unsigned, value => (long)value),
        long[] signed => signed,
        _ => [],
    };

    public static double[] Doubles(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].ToDoubleArray() ?? [];

    public static ushort[] Shorts(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].ToUShortArray() ?? [];

    public static string? Text(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].Value switch
    {
        byte[] bytes => StoredText.Decode(bytes),
        string text => text.TrimEnd('\0'),
        _ => null,
    };
}
