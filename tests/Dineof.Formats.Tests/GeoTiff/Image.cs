using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Dineof.Formats.GeoTiff;

namespace Dineof.Formats.Tests.GeoTiff;

/// <summary>A synthetic GeoTIFF of 16-bit integers, with a band for each array.</summary>
internal sealed record Image(params short[][] Bands)
{
    public int Rows { get; init; } = 1;

    public string[] Names { get; init; } = [];

    public string NoData { get; init; }

    public string Scale { get; init; }

    public (string Name, string Text)[] Metadata { get; init; } = [];

    /// <summary>The first pixel's corner; null leaves the image without tags for it.</summary>
    public (double X, double Y)? Corner { get; init; } = (0, 0);

    public double PixelWidth { get; init; } = 30;

    public double PixelHeight { get; init; } = 30;

    public bool IsPoint { get; init; }

    public string Save(string path)
    {
        TiffSetup.Ensure();
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        using var tiff = Tiff.Open(path, "w");
        tiff.SetField(TiffTag.IMAGEWIDTH, Bands[0].Length / Rows);
        tiff.SetField(TiffTag.IMAGELENGTH, Rows);
        tiff.SetField(TiffTag.ROWSPERSTRIP, Rows);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, Bands.Length);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 16);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.INT);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE);
        short[] keys = [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, (short)(IsPoint ? 2 : 1), 3072, 0, 1, 32632];
        tiff.SetField(TiffSetup.GeoKeys, keys.Length, keys);
        if (Corner is var (x, y))
        {
            tiff.SetField(TiffSetup.PixelScale, 3, new[] { PixelWidth, PixelHeight, 0 });
            tiff.SetField(TiffSetup.TiePoints, 6, new[] { 0, 0, 0, x, y, 0 });
        }

        if (NoData is not null)
        {
            tiff.SetField(TiffSetup.GdalNoData, NoData);
        }

        var items = Names.Select((name, band) => $"<Item name='DESCRIPTION' sample='{band}' role='description'>{name}</Item>")
            .Concat(Metadata.Select(item => $"<Item name='{item.Name}'>{item.Text}</Item>"))
            .Append(Scale is null ? "" : $"<Item name='SCALE' sample='0' role='scale'>{Scale}</Item>");
        tiff.SetField(TiffSetup.GdalMetadata, $"<GDALMetadata>{string.Concat(items)}</GDALMetadata>");
        foreach (var (band, values) in Bands.Index())
        {
            tiff.WriteRawStrip(band, MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), 2 * values.Length);
        }

        return path;
    }
}
