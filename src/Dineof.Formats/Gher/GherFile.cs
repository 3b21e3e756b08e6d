using System.Buffers.Binary;
using System.Globalization;
using Dineof.Formats.Model;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Gher;

/// <summary>A GHER binary array in either byte order, perhaps gzipped: Fortran records of numbers, each between two byte counts.</summary>
internal sealed class GherFile : IDisposable
{
    private const int HeaderBytes = 112, Marker = 4;

    private readonly InputFile _input;
    private readonly bool _isBigEndian;
    private readonly int _size;
    private readonly long _perRecord;

    /// <summary>Takes over an open file.</summary>
    public GherFile(InputFile input)
    {
        _input = input;
        var head = input.Head(HeaderBytes);
        if (!FileSignature.IsGher(head))
        {
            FileSignature.Require(input);
            throw Refusal.Of(input.Path, "it is not a GHER binary file. For a NetCDF file, name the variable, as in FILE#VARIABLE.");
        }

        input.Require(HeaderBytes);
        _isBigEndian = head[83] == 24;
        Shape = [Integer(92), Integer(88), Integer(84)];
        (_size, _perRecord) = (Integer(96), Integer(100));
        if (Shape.Any(length => length < 0))
        {
            throw Refusal.Of(
                input.Path, "it is a degenerate GHER array (a formula, not values), which is not supported. Write it out in full.");
        }

        if (Shape.Contains(0) || _size is not (4 or 8) || _perRecord <= 0 || Integer(108) != 24)
        {
            throw FileRefusal.Damaged(input.Path, "its GHER header is not valid");
        }

        input.Require((double)Shape[0] * Shape[1] * Shape[2] * _size);
        Count = (long)Shape[0] * Shape[1] * Shape[2];
        input.Require(Offset(Count - 1) + _size + Marker);
        CheckRecord(0);
        CheckRecord((Count - 1) / _perRecord);

        // The missing value is always single, so a double array may hold it exactly or as the decimal that was meant.
        var missing = BitConverter.Int32BitsToSingle(Integer(104));
        var meant = double.Parse(missing.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        Unpacking = _size == 4 ? new(NumberType.Float32) { Missing = [missing] } : new(NumberType.Float64) { Missing = [missing, meant] };
    }

    /// <summary>kmax, jmax and imax: slowest first, as ncdump would list them.</summary>
    public int[] Shape { get; }

    public long Count { get; }

    public Unpacking Unpacking { get; }

    public static GherFile Open(string path) => InputFile.Open(path, input => new GherFile(input));

    /// <summary>Reads values from the given place on, with i fastest and NaN where missing.</summary>
    public void ReadFloats(long first, Span<float> into) => Unpacking.Read(into, raw => ReadRaw(first, raw));

    /// <summary>All the values, with NaN where missing.</summary>
    public double[] ReadDoubles()
    {
        var raw = Count <= Limits.WholeValues
            ? new byte[Count * _size]
            : throw Refusal.Of(
                _input.Path, $"it has {Count:N0} values, above the limit of {Limits.WholeValues:N0}. Check that it is the right file.");
        ReadRaw(0, raw);
        return Unpacking.ToDoubles(raw);
    }

    public void Dispose() => _input.Dispose();

    private void ReadRaw(long first, Span<byte> into)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + (into.Length / _size), Count, nameof(first));
        for (var rest = into; !rest.IsEmpty;)
        {
            var count = (int)Math.Min(rest.Length / _size, _perRecord - (first % _perRecord));
            _input.Read(Offset(first), rest[..(count * _size)]);
            rest = rest[(count * _size)..];
            first += count;
        }

        NumberTypes.SwapBytes(into, _isBigEndian ? _size : 1);
    }

    private long Offset(long value) => HeaderBytes + Marker + (value * _size) + (value / _perRecord * 2 * Marker);

    /// <summary>A record's markers confirm the header. MATLAB's writer counts four bytes a value even for doubles.</summary>
    private void CheckRecord(long record)
    {
        var count = Math.Min(_perRecord, Count - (record * _perRecord));
        var start = Offset(record * _perRecord);
        var marker = Integer(start - Marker);
        if ((marker != unchecked((int)(count * _size)) && marker != unchecked((int)(count * 4)))
            || Integer(start + (count * _size)) != marker)
        {
            throw FileRefusal.Damaged(_input.Path, "its records do not match its GHER header");
        }
    }

    private int Integer(long offset)
    {
        Span<byte> bytes = stackalloc byte[4];
        _input.Read(offset, bytes);
        return _isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);
    }
}
