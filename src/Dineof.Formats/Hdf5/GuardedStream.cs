using System.Runtime.CompilerServices;
using PureHDF;

namespace Dineof.Formats.Hdf5;

/// <summary>
/// The stream through which PureHDF reads a file. Every structure that it turns to is checked first, and a step that reads on and on,
/// or ever deeper, as where damage has closed a loop, is stopped. All such faults are an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class GuardedStream : Stream, IDatasetStream
{
    /// <summary>PureHDF reads some structures again for each attribute, but never a whole file this many times.</summary>
    private const int MostRereadings = 32;

    private readonly BufferedStream _file;
    private readonly StructureCheck _check;
    private readonly long _base, _shift;
    private readonly long _allowance;
    private long _left;
    private bool _hasJumped;

    /// <param name="file">The file, which stays its owner's to close.</param>
    /// <param name="superblock">What its start says.</param>
    /// <param name="mostBytes">The most bytes of structures, as opposed to values, that one step may read.</param>
    public GuardedStream(Stream file, Superblock superblock, int mostBytes)
    {
        // Unbuffered, PureHDF would make a system call for every field of every header.
        _file = new(file);
        Length = file.Length;
        _base = superblock.Base;
        _shift = superblock.Shift;
        _allowance = Math.Min(mostBytes, MostRereadings * Length);
        Stored = new(_file, superblock, mostBytes);
        _check = new(Stored);
        HeaderCheck.Run(Stored, superblock.Root);

        // PureHDF's own search would miss the superblock after a user block of more than 512 bytes.
        _file.Position = _base;
        BeginStep();
    }

    /// <summary>The same file, for what is read without PureHDF.</summary>
    public StoredBytes Stored { get; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position
    {
        get => _file.Position - _shift;
        set => Seek(value, SeekOrigin.Begin);
    }

    /// <summary>Renews the allowance, for reading a variable's attributes or some of its values.</summary>
    /// <param name="chunks">The variable's chunks, if its values are to be read.</param>
    public void BeginStep(ChunkShape? chunks = null)
    {
        _left = _allowance;
        _check.Chunks = chunks ?? ChunkShape.None;
    }

    public override int Read(Span<byte> buffer)
    {
        _left -= buffer.Length + 1;
        if (_left < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InvalidDataException("its structure has no end");
        }

        if (_hasJumped)
        {
            _hasJumped = false;
            var position = _file.Position;
            _check.At(position - _base);
            _file.Position = position;
        }

        // PureHDF reads a version as one byte.
        var count = _file.Read(buffer);
        if (count == 1)
        {
            buffer[0] = Stored.OlderVersions.At(_file.Position - 1 - _base, buffer[0]);
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public void ReadDataset(Span<byte> buffer) => _file.ReadExactly(buffer);

    public override long Seek(long offset, SeekOrigin origin)
    {
        _hasJumped |= origin == SeekOrigin.Begin;
        return _file.Seek(origin == SeekOrigin.Begin ? offset + _shift : offset, origin) - _shift;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
