using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>How one image of a TIFF is stored. Strips are taken as tiles that span its width.</summary>
internal sealed class TiffPage
{
    public const Compression Zstandard = (Compression)50000;

    /// <summary>Describes LibTiff's current directory, and refuses what cannot be decoded.</summary>
    public TiffPage(Tiff tiff, InputFile input)
    {
        Directory = tiff.CurrentDirectory();
        (Rows, Columns) = (tiff.Integer(TiffTag.IMAGELENGTH) ?? 0, tiff.Integer(TiffTag.IMAGEWIDTH) ?? 0);
        (Samples, Bits) = (tiff.Integer(TiffTag.SAMPLESPERPIXEL) & 0xffff ?? 1, tiff.Integer(TiffTag.BITSPERSAMPLE) ?? 1);
        SceneLimits.Require(input.Path, Samples, Rows, Columns);
        IsTiled = tiff.IsTiled();
        BlockColumns = IsTiled ? tiff.Integer(TiffTag.TILEWIDTH) ?? 0 : Columns;
        BlockRows = IsTiled ? tiff.Integer(TiffTag.TILELENGTH) ?? 0
            : tiff.Integer(TiffTag.ROWSPERSTRIP) is > 0 and var rows ? Math.Min(rows, Rows) : Rows;
        Interleaved = tiff.Integer(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE ? 1 : Samples;
        Compression = (Compression)(tiff.Integer(TiffTag.COMPRESSION) & 0xffff ?? 1);
        Predictor = Compression is Compression.NONE or Compression.PACKBITS ? 1 : tiff.Integer(TiffTag.PREDICTOR) ?? 1;
        IsBigEndian = tiff.IsBigEndian();
        Offsets = tiff.Longs(IsTiled ? TiffTag.TILEOFFSETS : TiffTag.STRIPOFFSETS);
        Sizes = tiff.Longs(IsTiled ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS);
        var extras = tiff.GetField(TiffTag.EXTRASAMPLES)?[^1].Value as ExtraSample[] ?? [];
        Alpha = Array.FindLastIndex(extras, extra => extra != ExtraSample.UNSPECIFIED) is >= 0 and var at
            ? Samples - extras.Length + at
            : null;

        var format = (SampleFormat)(tiff.Integer(TiffTag.SAMPLEFORMAT) ?? 1);
        var type = format switch
        {
            SampleFormat.IEEEFP when Bits % 8 == 0 => NumberTypes.Float(Bits / 8),
            SampleFormat.INT or SampleFormat.UINT or SampleFormat.VOID when Bits % 8 == 0 =>
                NumberTypes.Integer(Bits / 8, format == SampleFormat.INT),
            SampleFormat.UINT when Bits is > 0 and < 32 => NumberTypes.Integer(Bits < 8 ? 1 : Bits < 16 ? 2 : 4, signed: false),
            _ => null,
        };
        Type = type
            ?? throw Unsupported(input.Path, format >= SampleFormat.COMPLEXINT ? "complex samples" : $"{Bits}-bit samples of this kind");
        if (Obstacle(tiff) is { } obstacle)
        {
            throw Unsupported(input.Path, obstacle);
        }

        RequireBlocks(input);
    }

    public short Directory { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Samples { get; }

    /// <summary>The samples of a pixel that share a block: all of them, or one.</summary>
    public int Interleaved { get; }

    /// <summary>The sample that holds transparency, in which 0 marks a missing pixel.</summary>
    public int? Alpha { get; }

    public int Bits { get; }

    /// <summary>The samples' type, once odd bit widths are widened.</summary>
    public NumberType Type { get; }

    public bool IsBigEndian { get; }

    public bool IsTiled { get; }

    public int BlockRows { get; }

    public int BlockColumns { get; }

    public Compression Compression { get; }

    public int Predictor { get; }

    public long[] Offsets { get; }

    /// <summary>The stored size of each block.</summary>
    public long[] Sizes { get; }

    public int BlocksAcross => (Columns + BlockColumns - 1) / BlockColumns;

    public int BlocksDown => (Rows + BlockRows - 1) / BlockRows;

    /// <summary>The size of one decoded row of a block.</summary>
    public int RowBytes => BlockColumns * Interleaved * Type.Size();

    public static InvalidInputException Unsupported(string path, string what) =>
        Refusal.Of(path, $"it uses {what}, which is not supported. Rewrite it with gdal_translate -co COMPRESS=DEFLATE.");

    public int BlockIndex(int sample, int row, int column) =>
        (((sample / Interleaved * BlocksDown) + (row / BlockRows)) * BlocksAcross) + (column / BlockColumns);

    public IEnumerable<int> BlocksUnder(int sample, PixelWindow window)
    {
        for (var top = window.FirstRow / BlockRows * BlockRows; top < window.FirstRow + window.Rows; top += BlockRows)
        {
            var last = BlockIndex(sample, top, window.FirstColumn + window.Columns - 1);
            for (var index = BlockIndex(sample, top, window.FirstColumn); index <= last; index++)
            {
                yield return index;
            }
        }
    }

    /// <summary>The rows of the block that begins at a row. Tiles are padded at the bottom, and strips are not.</summary>
    public int StoredRows(int top) => IsTiled ? BlockRows : Math.Min(BlockRows, Rows - top);

    /// <summary>True for a block that a sparse file leaves out. LibTiff may have "repaired" its size of 0, but not its offset.</summary>
    public bool IsAbsent(int index) => Sizes[index] == 0 || Offsets[index] == 0;

    private string? Obstacle(Tiff tiff) => Compression switch
    {
        (Compression)34887 => "LERC compression",
        (Compression)34925 => "LZMA compression",
        (Compression)50001 => "WebP compression",
        (Compression)50002 or (Compression)52546 => "JPEG XL compression",
        not (Compression.NONE or Compression.LZW or Compression.PACKBITS or Compression.DEFLATE or Compression.ADOBE_DEFLATE
            or Zstandard) => $"{Compression} compression",
        _ when Predictor is < 1 or > 3 || (Predictor > 1 && Bits % 8 != 0) => $"predictor {Predictor} on {Bits}-bit samples",

        // Writers disagree on the order of these bytes, and nothing in the file tells which was used.
        _ when Predictor == 3 && IsBigEndian => "the floating-point predictor (3) in big-endian order",
        _ when tiff.Integer(TiffTag.PHOTOMETRIC) == (int)Photometric.YCBCR => "YCbCr colour",
        _ when tiff.Integer(TiffTag.FILLORDER) == (int)FillOrder.LSB2MSB => "reversed bit order",
        _ => null,
    };

    private void RequireBlocks(InputFile input)
    {
        if ((double)BlockRows * BlockColumns * Interleaved * Type.Size() > Limits.BlockBytes)
        {
            throw Unsupported(input.Path, $"strips or tiles above the limit of {Limits.BlockBytes >> 20} MiB");
        }

        if (BlockRows <= 0 || BlockColumns <= 0
            || Math.Min(Offsets.Length, Sizes.Length) < (double)BlocksAcross * BlocksDown * (Samples / Interleaved)
            || Offsets.Concat(Sizes).Any(number => number < 0) || Sizes.Any(size => size > 1.5 * Limits.BlockBytes))
        {
            throw FileRefusal.Damaged(input.Path, "its strips or tiles do not cover the image");
        }

        input.Require(Offsets.Zip(Sizes, (offset, size) => size == 0 || offset == 0 ? 0 : (double)offset + size).Max());
    }
}
