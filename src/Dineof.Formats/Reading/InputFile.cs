using Dineof.Formats.Model;
using Dineof.Formats.Places;

namespace Dineof.Formats.Reading;

/// <summary>An open file's bytes, for random access. A gzipped file is unpacked first.</summary>
internal sealed class InputFile : IDisposable
{
    private InputFile(string path, Stream stream, bool isGzipped) =>
        (Path, Stream, Length, IsGzipped) = (path, stream, stream.Length, isGzipped);

    public string Path { get; }

    public Stream Stream { get; }

    public long Length { get; }

    public bool IsGzipped { get; }

    public static InputFile Open(string path, long mostUnpacked = Limits.GzipBytes)
    {
        Stream? file = null;
        try
        {
            file = Place.Open(path);
            if (!file.CanSeek)
            {
                throw Refusal.OfUnreadable(path, "it is a pipe or a device. Save it as a file first.");
            }

            var isGzipped = file.ReadByte() == 0x1f && file.ReadByte() == 0x8b;
            file.Position = 0;
            Place.Expect(path, isGzipped ? [(0, file.Length)] : []);
            var input = new InputFile(path, isGzipped ? Gzip.Unpack(path, file, mostUnpacked) : file, isGzipped);
            file = null;
            return input;
        }
        catch (InvalidDataException error)
        {
            throw FileRefusal.Damaged(path, "its gzip stream cannot be unpacked", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileRefusal.Unreadable(path, error);
        }
        finally
        {
            file?.Dispose();
        }
    }

    /// <summary>Opens the file for a reader that takes it over, and closes it again if that reader refuses it.</summary>
    public static T Open<T>(string path, Func<InputFile, T> reader)
    {
        var input = Open(path);
        try
        {
            return reader(input);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    public void Require(double bytes)
    {
        if (bytes > Length)
        {
            throw FileRefusal.CutShort(Path, Length, bytes);
        }
    }

    public void Read(long offset, Span<byte> into)
    {
        Require((double)offset + into.Length);
        try
        {
            Stream.Position = offset;
            Stream.ReadExactly(into);
        }
        catch (IOException error)
        {
            throw FileRefusal.Unreadable(Path, error);
        }
    }

    /// <summary>Says which bytes will be read next. See <see cref="Place.Expect"/>.</summary>
    public void Expect(IEnumerable<(long Offset, long Length)> ranges)
    {
        if (!IsGzipped)
        {
            Place.Expect(Path, ranges);
        }
    }

    /// <summary>The first bytes, or all of them in a shorter file.</summary>
    public byte[] Head(int count)
    {
        var head = new byte[Math.Min(count, Length)];
        Read(0, head);
        return head;
    }

    public void Dispose() => Stream.Dispose();
}
