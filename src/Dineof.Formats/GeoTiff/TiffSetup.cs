using BitMiracle.LibTiff.Classic;

namespace Dineof.Formats.GeoTiff;

/// <summary>Prepares LibTiff's global state, once: it must know the GeoTIFF and GDAL tags, and must not print.</summary>
internal static class TiffSetup
{
    public const TiffTag PixelScale = (TiffTag)33550;
    public const TiffTag TiePoints = (TiffTag)33922;
    public const TiffTag Transformation = (TiffTag)34264;
    public const TiffTag GeoKeys = (TiffTag)34735;
    public const TiffTag GeoDoubles = (TiffTag)34736;
    public const TiffTag GeoText = (TiffTag)34737;
    public const TiffTag GdalMetadata = (TiffTag)42112;
    public const TiffTag GdalNoData = (TiffTag)42113;

    /// <summary>Arrays are set as (count, array), and text as one string.</summary>
    private static readonly (TiffTag Tag, TiffType Type)[] Fields =
    [
        (PixelScale, TiffType.DOUBLE), (TiePoints, TiffType.DOUBLE), (Transformation, TiffType.DOUBLE), (GeoKeys, TiffType.SHORT),
        (GeoDoubles, TiffType.DOUBLE), (GeoText, TiffType.ASCII), (GdalMetadata, TiffType.ASCII), (GdalNoData, TiffType.ASCII),
    ];

    private static readonly Tiff.TiffExtendProc? Previous;

    [ThreadStatic]
    private static string? _lastError;

    static TiffSetup()
    {
        Tiff.SetErrorHandler(new QuietHandler());
        Previous = Tiff.SetTagExtender(Extend);
    }

    /// <summary>Call before opening a TIFF. It also forgets this thread's last error.</summary>
    public static void Ensure() => _lastError = null;

    /// <summary>Why this thread's last call returned null or -1. Asking clears it.</summary>
    public static string? TakeError()
    {
        (var error, _lastError) = (_lastError, null);
        return error;
    }

    private static void Extend(Tiff tiff)
    {
        var fields = Array.ConvertAll(Fields, field => new TiffFieldInfo(
            field.Tag, -1, -1, field.Type, FieldBit.Custom, true, field.Type != TiffType.ASCII, $"Tag {(int)field.Tag}"));
        tiff.MergeFieldInfo(fields, fields.Length);
        Previous?.Invoke(tiff);
    }

    private sealed class QuietHandler : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) =>
            _lastError = string.Format(System.Globalization.CultureInfo.InvariantCulture, format, args);

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            // Warnings are about tags that LibTiff does not know, which is normal.
        }
    }
}
