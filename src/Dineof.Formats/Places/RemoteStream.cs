namespace Dineof.Formats.Places;

/// <summary>A <see cref="RemoteFile"/> for libraries. Where reads go on from one fetch to the next, each fetch is twice the last.</summary>
internal sealed class RemoteStream(RemoteFile file, long length, long mostAhead) : Stream
{
    private long _fetched;
    private long _nextPage = 1;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set => field = value >= 0 ? value : throw new IOException("a position lies before the start"); }

    public override int Read(Span<byte> buffer)
    {
        var count = (int)Math.Clamp(length - Position, 0, buffer.Length);
        file.Read(Position, buffer[..count], BytesFrom);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : length);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private long BytesFrom(long page)
    {
        _fetched = Math.Clamp(page == _nextPage ? 2 * _fetched : 0, RemoteFile.PageBytes, mostAhead / 4);
        _nextPage = page + (_fetched / RemoteFile.PageBytes);
        return _fetched;
    }
}
