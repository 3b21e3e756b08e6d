using System.Buffers;
using BitMiracle.LibTiff.Classic;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.GeoTiff;

/// <summary>
/// Reads stored samples from the images of a TIFF. LibTiff parses the directories and expands LZW and PackBits. The rest is done here,
/// as it is faster so, and as LibTiff lacks Zstandard and some of the predictors.
/// </summary>
internal sealed class TiffReader : IDisposable
{
    private readonly InputFile _input;
    private readonly BlockCache _cache = new();

    public TiffReader(InputFile input)
    {
        _input = input;
        if (input.Head(4) is [(byte)'M', _, _, 43])
        {
            throw TiffPage.Unsupported(input.Path, "BigTIFF in big-endian order");
        }

        TiffSetup.Ensure();
        input.Stream.Position = 0;
        Tiff = Guard(() => Tiff.ClientOpen(input.Path, "r", input.Stream, new TiffStream())) ?? throw Failure("its directory cannot be read");
    }

    public Tiff Tiff { get; }

    /// <summary>LibTiff meets some damage with an exception of any type, rather than with its error value.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw Refusal.Damaged(_input.Path, error.Message, error);
        }
    }

    public InvalidInputException Failure(string otherwise) =>
        Refusal.Damaged(_input.Path, $"perhaps cut short: {TiffSetup.TakeError() ?? otherwise}");

    /// <summary>Copies one sample of a window's pixels, touching only the blocks under it.</summary>
    /// <returns>The parts of the window, counted from its corner, that a sparse file leaves out. They are zeroed.</returns>
    public List<PixelWindow> Read(TiffPage page, int sample, PixelWindow window, Span<byte> into)
    {
        var absent = new List<PixelWindow>();
        var (size, endRow, endColumn) = (page.Type.Size(), window.FirstRow + window.Rows, window.FirstColumn + window.Columns);
        var across = (long)((window.Columns / page.BlockColumns) + 2) * page.BlockRows * page.RowBytes;
        _cache.Budget = page.Interleaved == 1 ? across : Math.Clamp(across * ((window.Rows / page.BlockRows) + 2), BlockCache.SharedBudget, Limits.BlockBytes);
        for (var top = window.FirstRow / page.BlockRows * page.BlockRows; top < endRow; top += page.BlockRows)
        {
            for (var left = window.FirstColumn / page.BlockColumns * page.BlockColumns; left < endColumn; left += page.BlockColumns)
            {
                var index = (((sample / page.Interleaved * page.BlocksDown) + (top / page.BlockRows)) * page.BlocksAcross) + (left / page.BlockColumns);
                var (row, column) = (Math.Max(top, window.FirstRow), Math.Max(left, window.FirstColumn));
                var part = new PixelWindow(
                    row - window.FirstRow, column - window.FirstColumn,
                    Math.Min(top + page.BlockRows, endRow) - row, Math.Min(left + page.BlockColumns, endColumn) - column);
                var storedRows = page.IsTiled ? page.BlockRows : Math.Min(page.BlockRows, page.Rows - top);

                // A block is kept only if a later read will want it: for its other samples, or for the rows below the window.
                var isWantedAgain = page.Interleaved > 1 || Math.Min(top + page.BlockRows, page.Rows) > endRow;
                var scratch = ArrayPool<byte>.Shared.Rent(storedRows * page.RowBytes);
                var block = Block(page, index, storedRows, scratch, isWantedAgain);
                for (var r = 0; r < part.Rows; r++)
                {
                    var source = block[(((row - top + r) * page.RowBytes) + ((((column - left) * page.Interleaved) + (sample % page.Interleaved)) * size))..];
                    var target = into.Slice((((part.FirstRow + r) * window.Columns) + part.FirstColumn) * size, part.Columns * size);
                    TiffSamples.Pick(source, target, size, page.Interleaved);
                }

                ArrayPool<byte>.Shared.Return(scratch);
                if (page.Sizes[index] == 0)
                {
                    absent.Add(part);
                }
            }
        }

        return absent;
    }

    public void Dispose()
    {
        Tiff.Dispose();
        _input.Dispose();
    }

    private ReadOnlySpan<byte> Block(TiffPage page, int index, int rows, byte[] scratch, bool keep)
    {
        var key = ((long)page.Directory << 32) + index;
        if (keep || _cache.Contains(key))
        {
            return _cache.Get(key, () => Decode(page, index, rows, scratch).ToArray()).Span;
        }

        return Decode(page, index, rows, scratch);
    }

    private Span<byte> Decode(TiffPage page, int index, int rows, byte[] buffer)
    {
        var block = buffer.AsSpan(0, rows * page.RowBytes);
        if (page.Sizes[index] == 0)
        {
            block.Clear();
            return block;
        }

        var storedRowBytes = (int)((((long)page.BlockColumns * page.Interleaved * page.Bits) + 7) / 8);
        if (Guard(() => Expand(page, index, buffer, rows * storedRowBytes)) < rows * storedRowBytes)
        {
            throw Failure("a strip or tile is incomplete");
        }

        if (page.Bits % 8 != 0)
        {
            TiffSamples.WidenBits(block, storedRowBytes, page);
        }
        else
        {
            NumberTypes.SwapBytes(block, page.IsBigEndian ? page.Type.Size() : 1);
            TiffSamples.UndoPredictor(block, page);
        }

        return block;
    }

    /// <summary>Undoes the compression alone, and returns the number of bytes that gave.</summary>
    private int Expand(TiffPage page, int index, byte[] into, int count)
    {
        var size = (int)page.Sizes[index];
        if (page.Compression == Compression.NONE)
        {
            _input.Read(page.Offsets[index], into.AsSpan(0, Math.Min(size, count)));
            return Math.Min(size, count);
        }

        if (page.Compression is Compression.LZW or Compression.PACKBITS)
        {
            return ExpandInLibTiff(page, index, into, count);
        }

        var packed = ArrayPool<byte>.Shared.Rent(size);
        _input.Read(page.Offsets[index], packed.AsSpan(0, size));
        var written = page.Compression == TiffPage.Zstandard
            ? Decompression.Zstandard(packed.AsSpan(0, size), into)
            : Decompression.Deflate(packed, size, into.AsSpan(0, count));
        ArrayPool<byte>.Shared.Return(packed);
        return written;
    }

    private int ExpandInLibTiff(TiffPage page, int index, byte[] into, int count)
    {
        if (Tiff.CurrentDirectory() != page.Directory && !Tiff.SetDirectory(page.Directory))
        {
            return -1;
        }

        if (page.Predictor != 1)
        {
            Tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);
        }

        var written = page.IsTiled ? Tiff.ReadEncodedTile(index, into, 0, count) : Tiff.ReadEncodedStrip(index, into, 0, count);

        // LibTiff has swapped the bytes already; they go back to the file's order, like those of the other compressions.
        NumberTypes.SwapBytes(into.AsSpan(0, count), page.IsBigEndian && page.Bits % 8 == 0 ? page.Type.Size() : 1);
        return written;
    }
}
