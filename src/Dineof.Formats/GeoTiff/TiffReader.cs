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

        TiffDirectories.RequirePlausible(input);
        TiffSetup.Ensure();
        input.Stream.Position = 0;
        Tiff = Guard(() => Tiff.ClientOpen(input.Path, "r", input.Stream, new TiffStream()))
            ?? throw Failure("its directory cannot be read");
    }

    public Tiff Tiff { get; }

    /// <summary>How many samples are read in turn before a window moves on.</summary>
    public int Levels { get; set; } = 1;

    /// <summary>LibTiff meets some damage with an exception of any type, rather than with its error value.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw FileRefusal.Damaged(_input.Path, error.Message, error);
        }
    }

    public InvalidInputException Failure(string otherwise) =>
        FileRefusal.Damaged(_input.Path, $"perhaps cut short: {TiffSetup.TakeError() ?? otherwise}");

    /// <summary>Copies one sample of a window's pixels, touching only the blocks under it.</summary>
    /// <returns>The parts of the window, counted from its corner, that a sparse file leaves out. They are zeroed.</returns>
    public List<PixelWindow> Read(TiffPage page, int sample, PixelWindow window, Span<byte> into)
    {
        var absent = new List<PixelWindow>();
        var (endRow, endColumn) = (window.FirstRow + window.Rows, window.FirstColumn + window.Columns);

        // Blocks are wanted again for the rows below the window, and all of them for their other samples.
        var across = (long)Math.Min((window.Columns / page.BlockColumns) + 2, page.BlocksAcross) * page.BlockRows * page.RowBytes;
        var all = across * ((window.Rows / page.BlockRows) + 2);
        _cache.Budget = page.Interleaved > 1 ? Math.Clamp(all, BlockCache.SharedBudget, Limits.BlockBytes)
            : Math.Max(across, Math.Min(across * Levels, BlockCache.SharedBudget));
        _input.Expect(page.BlocksUnder(sample, window).Where(index => !page.IsAbsent(index) && _cache.Find(KeyOf(page, index)) is null)
            .Select(index => (page.Offsets[index], page.Sizes[index])));
        for (var top = window.FirstRow / page.BlockRows * page.BlockRows; top < endRow; top += page.BlockRows)
        {
            for (var left = window.FirstColumn / page.BlockColumns * page.BlockColumns; left < endColumn; left += page.BlockColumns)
            {
                var index = page.BlockIndex(sample, top, left);
                var key = KeyOf(page, index);
                var block = (_cache.Find(key) ?? _cache.Add(key, Decode(page, index, page.StoredRows(top)))).Bytes.Span;
                var (row, column) = (Math.Max(top, window.FirstRow), Math.Max(left, window.FirstColumn));
                var (rows, columns) =
                    (Math.Min(top + page.BlockRows, endRow) - row, Math.Min(left + page.BlockColumns, endColumn) - column);
                var part = new PixelWindow(row - window.FirstRow, column - window.FirstColumn, rows, columns);
                var size = page.Type.Size();
                var first = ((row - top) * page.RowBytes) + ((((column - left) * page.Interleaved) + (sample % page.Interleaved)) * size);
                for (var r = 0; r < rows; r++)
                {
                    var target = into.Slice((((part.FirstRow + r) * window.Columns) + part.FirstColumn) * size, columns * size);
                    TiffSamples.Pick(block[(first + (r * page.RowBytes))..], target, size, page.Interleaved);
                }

                if (page.IsAbsent(index))
                {
                    absent.Add(part);
                }
            }
        }

        return absent;
    }

    public void Dispose()
    {
        _cache.Clear();
        Tiff.Dispose();
        _input.Dispose();
    }

    private static long KeyOf(TiffPage page, int index) => ((long)page.Directory << 32) + index;

    private Block Decode(TiffPage page, int index, int rows)
    {
        // Some writers pad the last strip to full height.
        var buffer = ArrayPool<byte>.Shared.Rent(page.BlockRows * page.RowBytes);
        var block = buffer.AsSpan(0, rows * page.RowBytes);
        if (page.IsAbsent(index))
        {
            block.Clear();
            return new(buffer.AsMemory(0, block.Length), buffer);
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

        return new(buffer.AsMemory(0, block.Length), buffer);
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
            : Decompression.Deflate(packed.AsMemory(0, size), into);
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
