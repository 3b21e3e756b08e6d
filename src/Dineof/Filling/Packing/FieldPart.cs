using System.Runtime.CompilerServices;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Packing;

/// <summary>One variable's stretch of a <see cref="PackedField"/>, and the way from its grid and units to there and back.</summary>
internal sealed class FieldPart
{
    private readonly int[] _rowStarts;

    public FieldPart(FillVariable variable, int start, double offset, double scale)
    {
        (Variable, Start, Offset, Scale) = (variable, start, offset, scale);
        var sea = Series.SeaMask;
        Pixels = [.. Enumerable.Range(0, sea.Length).Where(pixel => sea[pixel])];
        _rowStarts = new int[Series.Rows + 1];
        for (var row = 0; row < Series.Rows; row++)
        {
            _rowStarts[row + 1] = _rowStarts[row] + sea.AsSpan(row * Series.Columns, Series.Columns).Count(true);
        }
    }

    public FillVariable Variable { get; }

    public SceneSeries Series => Variable.Series;

    /// <summary>Where the stretch begins in a packed scene.</summary>
    public int Start { get; }

    /// <summary>The grid pixel of each packed one.</summary>
    public int[] Pixels { get; }

    public int Count => Pixels.Length;

    /// <summary>The stretch's length, padded to whole blocks.</summary>
    public int Length => Panel.PadPixels(Count);

    /// <summary>The same pixels in pieces that stay in cache.</summary>
    public Segments Segments => new(Start, Length);

    /// <summary>What was subtracted, in the transform's units.</summary>
    public double Offset { get; }

    /// <summary>What was divided by.</summary>
    public double Scale { get; }

    /// <summary>The value in the transform's units; not finite where it counts as a gap.</summary>
    public static double Transformed(float value, Transform transform) => transform == Transform.Log ? Math.Log10(value) : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Pack(float value) => (float)((Transformed(value, Variable.Transform) - Offset) / Scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Unpack(float packed)
    {
        var value = Offset + (Scale * packed);
        return (float)(Variable.Transform == Transform.Log ? Math.Pow(10, Math.Clamp(value, -37, 38)) : value);
    }

    /// <summary>The packed pixels, counted from <see cref="Start"/>, that lie in a band of rows.</summary>
    public (int First, int End) Band(int firstRow, int rows) => (_rowStarts[firstRow], _rowStarts[firstRow + rows]);

    /// <summary>This variable's stretch of a packed scene or map, padding included.</summary>
    public Span<float> Of(float[] packed) => packed.AsSpan(Start, Length);

    /// <summary>A packed map on the grid, with NaN on land.</summary>
    public float[] ToGrid(float[] packed, double offset = 0, double scale = 1)
    {
        var map = new float[Series.Rows * Series.Columns];
        Array.Fill(map, float.NaN);
        for (var i = 0; i < Count; i++)
        {
            map[Pixels[i]] = (float)(offset + (scale * packed[Start + i]));
        }

        return map;
    }
}
