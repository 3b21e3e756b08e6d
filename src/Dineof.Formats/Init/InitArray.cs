using Dineof.Formats.Gher;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;

namespace Dineof.Formats.Init;

/// <summary>
/// An input of a parameter file, opened and cut to its subscripts. As in GHER DINEOF, only the order of its dimensions has meaning:
/// the last two are a map's rows and columns, and all before them count scenes.
/// </summary>
internal sealed class InitArray : IDisposable
{
    /// <summary>GHER DINEOF marks land with this in its outputs, and takes it as missing in any input.</summary>
    public const float Missing = 9999;

    /// <summary>What GHER DINEOF takes as missing in a NetCDF variable that declares nothing.</summary>
    private const float UndeclaredMissing = -9999;

    private readonly GherFile? _gher;
    private readonly NetCdfFile? _netCdf;
    private readonly StoredVariable? _variable;
    private readonly int[] _whole;
    private readonly int[] _start;
    private readonly int[] _count;

    public InitArray(ArrayName name)
    {
        Name = name;
        try
        {
            if (name.Variable is null)
            {
                _gher = GherFile.Open(name.Path);
                _whole = _gher.Shape;
            }
            else
            {
                _netCdf = NetCdfFile.Open(name.Path);
                _variable = _netCdf.Require(name.Variable);
                _variable.RequireReadable();
                _whole = _variable.Shape;
            }

            (_start, _count) = name.Block(_whole);
            var planes = _count.SkipLast(2).Aggregate(1.0, (product, length) => product * length);
            if (_count.Length == 0 || _count.Contains(0) || planes > Limits.AxisLength || (double)Rows * Columns > Array.MaxLength)
            {
                throw Refusal.Of(name.Text, $"an array of shape ({string.Join(", ", _count)}) is empty or too large. Check the name.");
            }

            Planes = (int)planes;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ArrayName Name { get; }

    public int Planes { get; }

    public int Rows => _count.Length > 1 ? _count[^2] : 1;

    public int Columns => _count[^1];

    public Attributes Attributes => _variable?.Attributes ?? Attributes.Empty;

    /// <summary>The stored numbers that the file declares as missing.</summary>
    public double[] DeclaredMissing => (_variable?.Unpacking ?? _gher?.Unpacking)?.Missing ?? [];

    /// <summary>The scenes, rows and columns, with the names and coordinates that a NetCDF file gives them.</summary>
    public (Axis Time, Axis Y, Axis X) Axes()
    {
        int[] outer = [.. Enumerable.Range(0, Math.Max(0, _count.Length - 2)).Where(dimension => _count[dimension] > 1)];
        var time = Axis(outer is [var only] ? only : -1, "time", Planes);
        return (time, Axis(_count.Length - 2, "y", Rows), Axis(_count.Length - 1, "x", Columns));
    }

    /// <summary>One map, with NaN where missing.</summary>
    public float[] ReadPlane(int plane)
    {
        var values = ReadDeclared(plane);
        values.AsSpan().Replace(Missing, float.NaN);
        if (_variable is not null && Attributes["_FillValue"] is null && Attributes["missing_value"] is null)
        {
            values.AsSpan().Replace(UndeclaredMissing, float.NaN);
        }

        return values;
    }

    /// <summary>One map, with NaN only where the file itself says that a value is missing.</summary>
    public float[] ReadDeclared(int plane)
    {
        var values = new float[Rows * Columns];
        _variable?.ReadFloats(Corner(plane), [.. _count.Select((length, dimension) => dimension < _count.Length - 2 ? 1 : length)], values);

        // Whole rows lie end to end in a file.
        var rowsAtOnce = Columns == _whole[^1] ? Rows : 1;
        for (var row = 0; _gher is not null && row < Rows; row += rowsAtOnce)
        {
            _gher.ReadFloats(RowStart(plane, row), values.AsSpan(row * Columns, rowsAtOnce * Columns));
        }

        return values;
    }

    /// <summary>All the values in double precision, which times and pixel numbers need.</summary>
    public double[] ReadDoubles()
    {
        var whole = _variable?.ReadCoordinates() ?? _gher?.ReadDoubles() ?? [];
        return [.. Enumerable.Range(0, Planes * Rows).SelectMany(
            row => new ArraySegment<double>(whole, (int)RowStart(row / Rows, row % Rows), Columns))];
    }

    public void Dispose()
    {
        _gher?.Dispose();
        _netCdf?.Dispose();
    }

    /// <summary>The index, in the whole array, of a map's first value.</summary>
    private int[] Corner(int plane)
    {
        int[] index = [.. _start];
        for (var dimension = _count.Length - 3; dimension >= 0; plane /= _count[dimension--])
        {
            index[dimension] += plane % _count[dimension];
        }

        return index;
    }

    private long RowStart(int plane, int row) =>
        Corner(plane).Zip(_whole).Aggregate(0L, (offset, along) => (offset * along.Second) + along.First) + ((long)row * _whole[^1]);

    private Axis Axis(int dimension, string unnamed, int length)
    {
        if (_variable is null || dimension < 0)
        {
            return new(unnamed, length, null, Attributes.Empty);
        }

        var along = _variable.Dimensions[dimension];
        return _netCdf?.FindNear(_variable, along.Name) is { Type: not null, Dimensions: [var only] } coordinate && only == along
            ? new(along.Name, length, coordinate.ReadCoordinates().AsSpan(_start[dimension], length).ToArray(), coordinate.Attributes)
            : new(along.Name, length, null, Attributes.Empty);
    }
}
