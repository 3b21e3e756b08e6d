using BitMiracle.LibTiff.Classic;
using Dineof.Formats.GeoTiff;
using Dineof.Formats.Tests.Reading;

namespace Dineof.Formats.Tests.GeoTiff;

public sealed class TiffInputTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(TiffSetup.GdalMetadata, 4)]
    [InlineData(TiffTag.STRIPOFFSETS, 4)]
    [InlineData(TiffTag.IMAGELENGTH, 8)]
    public void A_damaged_count_is_refused_before_it_is_allocated(TiffTag tag, int place)
    {
        var path = Stack("sst");
        var bytes = File.ReadAllBytes(path);
        var entry = BitConverter.ToInt32(bytes, 4) + 2;
        while (BitConverter.ToUInt16(bytes, entry) != (int)tag)
        {
            entry += 12;
        }

        bytes[entry + 2] = (byte)TiffType.LONG;
        BitConverter.GetBytes(200_000_000).CopyTo(bytes, entry + place);
        File.WriteAllBytes(path, bytes);

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("more than the file can hold", Cube.Refusal(path));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Fact]
    public void A_name_with_digits_chooses_among_dated_bands()
    {
        var path = Stack("20230401_Rrs_443", "20230401_Rrs_555", "20230402_Rrs_443", "20230402_Rrs_555");
        Assert.Equal([1f, 3], Cube.Load($"{path}#Rrs_555").Scenes.Select(scene => scene[0]));
    }

    /// <summary>One pixel, whose bands hold their own index.</summary>
    private string Stack(params string[] names)
    {
        TiffSetup.Ensure();
        using var tiff = Tiff.Open(_folder["stack.tif"], "w");
        Array.ForEach([TiffTag.IMAGEWIDTH, TiffTag.IMAGELENGTH, TiffTag.ROWSPERSTRIP], tag => tiff.SetField(tag, 1));
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, names.Length);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        var items = names.Select((name, band) => $"<Item name='DESCRIPTION' sample='{band}' role='description'>{name}</Item>");
        tiff.SetField(TiffSetup.GdalMetadata, $"<GDALMetadata>{string.Concat(items)}</GDALMetadata>");
        tiff.WriteRawStrip(0, [.. names.Select((_, band) => (byte)band)], names.Length);
        return _folder["stack.tif"];
    }
}
