using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.GeoTiff;

/// <summary>Maps of floats or of bytes, to be saved as a GeoTIFF in deflated strips.</summary>
/// <param name="Rows">The height.</param>
/// <param name="Columns">The width.</param>
/// <param name="ValueSize">4 for floats, with NaN as no data; 1 for bytes.</param>
/// <param name="Maps">One for each band of the file. It gives as many whole rows as fit, from a first one on.</param>
internal sealed record OutputRaster(int Rows, int Columns, int ValueSize, params IReadOnlyList<Action<int, Span<byte>>> Maps)
{
    /// <summary>Plain TIFF ends at 4 GiB, and deflate can add a little to what it cannot shrink.</summary>
    private const long LargestPlainTiff = 4_000_000_000;

    private int RowBytes => Columns * ValueSize;

    private bool IsFloat => ValueSize == sizeof(float);

    public void Save(string path, RasterPlacement placement, string metadata)
    {
        TiffSetup.Ensure();
        using var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite);
        var mode = (long)Rows * RowBytes * Maps.Count > LargestPlainTiff ? "w8" : "w";
        using var tiff = Tiff.ClientOpen(path, mode, file, new TiffStream()) ?? throw Failure();
        var bands = new RowBands(Rows, Columns);
        SetTags(tiff, bands.Height, placement.Reference, metadata);

        using var values = new Rented<byte>(bands.Height * RowBytes);
        using var predicted = new Rented<byte>(bands.Height * RowBytes);
        using var compressed = new Rented<byte>((2 * bands.Height * RowBytes) + 1024);
        for (var strip = 0; strip < Maps.Count * bands.Count; strip++)
        {
            var (firstRow, rows) = bands[strip % bands.Count];
            Maps[strip / bands.Count](placement.FlipRows ? Rows - firstRow - rows : firstRow, values.Span[..(rows * RowBytes)]);
            for (var row = 0; row < rows; row++)
            {
                var source = values.Span.Slice((placement.FlipRows ? rows - 1 - row : row) * RowBytes, RowBytes);
                Encode(source, placement.FlipColumns, predicted.Span.Slice(row * RowBytes, RowBytes));
            }

            using var stream = new MemoryStream(compressed.Array);
            Deflater.Compress(predicted.Span[..(rows * RowBytes)], stream);
            if (tiff.WriteRawStrip(strip, compressed.Array, (int)stream.Position) < 0)
            {
                throw Failure();
            }
        }

        if (!tiff.Flush())
        {
            throw Failure();
        }

        IOException Failure() =>
            new($"{path}: the GeoTIFF could not be written ({TiffSetup.TakeError()}). Check that the disk is not full.");
    }

    /// <summary>Floats go through TIFF's predictor 3: a row's bytes in planes, the highest first, each less the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Encode(Span<byte> row, bool flip, Span<byte> into)
    {
        if (flip && IsFloat)
        {
            MemoryMarshal.Cast<byte, float>(row).Reverse();
        }
        else if (flip)
        {
            row.Reverse();
        }

        for (var plane = 0; plane < ValueSize; plane++)
        {
            Deflater.ExtractPlane(row, ValueSize, ValueSize - 1 - plane, into.Slice(plane * Columns, Columns));
        }

        // From the end, so that each byte's neighbour is still unchanged.
        var end = IsFloat ? into.Length : 0;
        for (var width = Vector128<byte>.Count; end > width; end -= width)
        {
            (Vector128.Create<byte>(into[(end - width)..]) - Vector128.Create<byte>(into[(end - width - 1)..]))
                .CopyTo(into[(end - width)..]);
        }

        for (; end > 1; end--)
        {
            into[end - 1] -= into[end - 2];
        }
    }

    private void SetTags(Tiff tiff, int rowsPerStrip, GeoTiffReference? reference, string metadata)
    {
        tiff.SetField(TiffTag.IMAGEWIDTH, Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, Rows);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, Maps.Count);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * ValueSize);
        tiff.SetField(TiffTag.SAMPLEFORMAT, IsFloat ? SampleFormat.IEEEFP : SampleFormat.UINT);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, Maps.Count > 1 ? PlanarConfig.SEPARATE : PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.ROWSPERSTRIP, rowsPerStrip);
        tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
        tiff.SetField(TiffSetup.GdalMetadata, metadata);
        if (Maps.Count > 1)
        {
            tiff.SetField(TiffTag.EXTRASAMPLES, Maps.Count - 1, new byte[Maps.Count - 1]);
        }

        if (IsFloat)
        {
            tiff.SetField(TiffTag.PREDICTOR, Predictor.FLOATINGPOINT);
            tiff.SetField(TiffSetup.GdalNoData, "nan");
        }

        if (reference is not null)
        {
            SetGeoreferencing(tiff, reference);
        }
    }

    private static void SetGeoreferencing(Tiff tiff, GeoTiffReference reference)
    {
        var affine = reference.Affine;
        if (affine is [_, > 0, 0, _, 0, < 0])
        {
            SetDoubles(TiffSetup.PixelScale, [affine[1], -affine[5], 0]);
            SetDoubles(TiffSetup.TiePoints, [0, 0, 0, affine[0], affine[3], 0]);
        }
        else
        {
            double[] firstRows = [affine[1], affine[2], 0, affine[0], affine[4], affine[5], 0, affine[3]];
            SetDoubles(TiffSetup.Transformation, [.. firstRows, 0, 0, 0, 0, 0, 0, 0, 1]);
        }

        if (reference.Keys.Length > 0)
        {
            tiff.SetField(TiffSetup.GeoKeys, reference.Keys.Length, reference.Keys);
        }

        if (reference.Doubles.Length > 0)
        {
            SetDoubles(TiffSetup.GeoDoubles, reference.Doubles);
        }

        if (reference.Text.Length > 0)
        {
            tiff.SetField(TiffSetup.GeoText, reference.Text);
        }

        void SetDoubles(TiffTag tag, double[] values) => tiff.SetField(tag, values.Length, values);
    }
}
