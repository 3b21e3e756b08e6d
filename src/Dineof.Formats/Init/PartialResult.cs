using System.Runtime.InteropServices;
using Dineof.Formats.Model;
using Dineof.Formats.NetCdf;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Init;

/// <summary>A result whose name has subscripts, and which therefore replaces one block of a variable that exists.</summary>
internal sealed class PartialResult
{
    private readonly StoredVariable _variable;
    private readonly int[] _start;
    private readonly int[] _count;
    private readonly double _missing;

    public PartialResult(ArrayName name, StoredVariable variable, int scenes, int rows, int columns)
    {
        _variable = variable;
        (_start, _count) = name.Block(variable.Shape);
        if (variable.Type is not (NumberType.Float32 or NumberType.Float64) || variable.Unpacking.IsPacked)
        {
            throw Refusal.Of(name.Text, "only a variable of plain floats or doubles can be written in part. Remove the subscripts.");
        }

        if (_count.Length < 3
            || (_count[..^2].Aggregate(1.0, (product, length) => product * length), _count[^2], _count[^1]) != (scenes, rows, columns))
        {
            throw Refusal.Of(
                name.Text, $"this block is {string.Join(" by ", _count.Reverse())}, but the result is {columns} by {rows} by {scenes}.");
        }

        var declared = variable.Attributes.Number("missing_value") ?? variable.Attributes.Number("_FillValue");
        _missing = declared ?? InitArray.Missing;
        Attributes = declared is not null ? variable.Attributes
            : variable.Type == NumberType.Float32 ? variable.Attributes.With("missing_value", InitArray.Missing)
            : variable.Attributes.With("missing_value", _missing);
    }

    /// <summary>The variable's attributes, with a missing value if it had none.</summary>
    public Attributes Attributes { get; }

    /// <summary>Lays the result over some whole rows of the variable, which begin at the index <paramref name="corner"/>.</summary>
    public void Overlay(RowReader<float> result, int[] corner, Span<byte> rows)
    {
        var scene = 0;
        for (var dimension = 0; dimension < _count.Length - 2; dimension++)
        {
            var place = corner[dimension] - _start[dimension];
            if (place < 0 || place >= _count[dimension])
            {
                return;
            }

            scene = (scene * _count[dimension]) + place;
        }

        var (width, isSingle) = (_variable.Dimensions[^1].Length, _variable.Type == NumberType.Float32);
        var end = Math.Min(corner[^2] + (rows.Length / (isSingle ? sizeof(float) : sizeof(double)) / width), _start[^2] + _count[^2]);
        var values = new float[_count[^1]];
        for (var row = Math.Max(corner[^2], _start[^2]); row < end; row++)
        {
            result(scene, row - _start[^2], values);
            var first = ((row - corner[^2]) * width) + _start[^1];
            for (var column = 0; column < values.Length; column++)
            {
                var value = values[column] == InitArray.Missing ? _missing : values[column];
                if (isSingle)
                {
                    MemoryMarshal.Cast<byte, float>(rows)[first + column] = (float)value;
                }
                else
                {
                    MemoryMarshal.Cast<byte, double>(rows)[first + column] = value;
                }
            }
        }
    }
}
