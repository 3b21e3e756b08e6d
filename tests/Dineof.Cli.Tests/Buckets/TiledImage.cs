using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Dineof.Formats.GeoTiff;

namespace Dineof.Cli.Tests.Buckets;

/// <summary>A synthetic GeoTIFF in tiles, as a COG is, from 0 to 10°E and 0 to 10°N.</summary>
internal static class TiledImage
{
    public static string Save(string path, int side, int tileSide)
    {
        TiffSetup.Ensure();
        using var tiff = Tiff.Open(path, "w");
        (TiffTag, object)[] tags =
        [
            (TiffTag.IMAGEWIDTH, side), (TiffTag.IMAGELENGTH, side), (TiffTag.TILEWIDTH, tileSide), (TiffTag.TILELENGTH, tileSide),
            (TiffTag.SAMPLESPERPIXEL, 1), (TiffTag.BITSPERSAMPLE, 32), (TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP),
            (TiffTag.PHOTOMETRIC, Photometric.MINISBLACK), (TiffTag.PLANARCONFIG, PlanarConfig.CONTIG),
        ];
        Array.ForEach(tags, tag => tiff.SetField(tag.Item1, tag.Item2));
        short[] keys = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];
        tiff.SetField(TiffSetup.GeoKeys, keys.Length, keys);
        tiff.SetField(TiffSetup.PixelScale, 3, new[] { 10.0 / side, 10.0 / side, 0 });
        tiff.SetField(TiffSetup.TiePoints, 6, new[] { 0, 0, 0, 0, 10.0, 0 });
        var random = new Random(1);
        for (var tile = 0; tile < tiff.NumberOfTiles(); tile++)
        {
            float[] values = [.. Enumerable.Range(0, tileSide * tileSide).Select(_ => 20 + random.NextSingle())];
            tiff.WriteRawTile(tile, MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), sizeof(float) * values.Length);
        }

        return path;
    }
}
