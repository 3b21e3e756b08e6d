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
    private readonly long _base;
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
        _allowance = Math.Min(mostBytes, MostRereadings * Length);
        var stored = new StoredBytes(_file, superblock, mostBytes);
        _check = new(stored);
        HeaderCheck.Run(stored, superblock.Root);
        _file.Position = 0;
        BeginStep();
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position
    {
        get => _file.Position;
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

        return _file.Read(buffer);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public void ReadDataset(Span<byte> buffer) => _file.ReadExactly(buffer);

    public override long Seek(long offset, SeekOrigin origin)
    {
        _hasJumped |= origin == SeekOrigin.Begin;
        return _file.Seek(offset, origin);
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
