using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Compositing;

/// <summary>
/// Whole maps of one grid, kept in a temporary file so that memory does not grow with their number. Where there is no temporary folder
/// they stay in memory. Several threads may use it at once.
/// </summary>
internal sealed class Spool<T>(int rows, int columns) : IDisposable
    where T : unmanaged
{
    private readonly Lazy<FileStream?> _file = new(ScratchFile.TryCreate);
    private readonly Dictionary<int, (long Start, T[]? Held)> _maps = [];
    private long _length;

    private static int Size => Unsafe.SizeOf<T>();

    private int RowsAtOnce => Math.Max(1, Bands.Values / columns);

    public bool Has(int map)
    {
        lock (_maps)
        {
            return _maps.ContainsKey(map);
        }
    }

    public void Write(int map, ReadOnlySpan<T> values)
    {
        var start = Interlocked.Add(ref _length, (long)values.Length * Size) - ((long)values.Length * Size);
        for (var row = 0; row < rows && _file.Value is { } file; row += RowsAtOnce)
        {
            var part = values.Slice(row * columns, Math.Min(RowsAtOnce, rows - row) * columns);
            try
            {
                RandomAccess.Write(file.SafeFileHandle, MemoryMarshal.AsBytes(part), start + ((long)row * columns * Size));
            }
            catch (IOException error)
            {
                throw new IOException($"There is no room for the composites in {Path.GetTempPath()}, which TMPDIR can move", error);
            }
        }

        lock (_maps)
        {
            _maps[map] = (start, _file.Value is null ? values.ToArray() : null);
        }
    }

    public void Read(int map, PixelWindow window, Span<T> into)
    {
        (long Start, T[]? Held) stored;
        lock (_maps)
        {
            stored = _maps[map];
        }

        var run = window.Columns == columns ? RowsAtOnce : 1;
        for (var row = 0; row < window.Rows; row += run)
        {
            var first = ((window.FirstRow + row) * columns) + window.FirstColumn;
            var part = into.Slice(row * window.Columns, Math.Min(run, window.Rows - row) * window.Columns);
            var bytes = MemoryMarshal.AsBytes(part);
            if (stored.Held is { } held)
            {
                held.AsSpan(first, part.Length).CopyTo(part);
            }
            else if (_file.Value is { } file
                && RandomAccess.Read(file.SafeFileHandle, bytes, stored.Start + ((long)first * Size)) < bytes.Length)
            {
                throw new IOException($"The composites in {Path.GetTempPath()} cannot be read back");
            }
        }
    }

    public void Dispose()
    {
        if (_file.IsValueCreated)
        {
            _file.Value?.Dispose();
        }
    }
}
