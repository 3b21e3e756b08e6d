using Dineof.Filling.Preparation;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Filling.Packing;

/// <summary>Where one variable lies in a <see cref="PackedField"/>, and how its grid and its units map to there.</summary>
internal sealed class FieldPart
{
    /// <summary>For each row of the grid, the number of sea pixels before it.</summary>
    private readonly int[] _rowStarts;

    public FieldPart(PreparedSeries prepared, int start)
    {
        Prepared = prepared;
        Start = start;
        Offset = prepared.Steps.OfType<CentreStep>().Single().Mean;
        Scale = prepared.Steps.OfType<ScaleStep>().Single().Deviation;
        _rowStarts = new int[Series.Rows + 1];
        for (var row = 0; row < Series.Rows; row++)
        {
            _rowStarts[row + 1] = _rowStarts[row] + Series.Sea.Slice(row * Series.Columns, Series.Columns).Count(true);
        }
    }

    public PreparedSeries Prepared { get; }

    public FillVariable Variable => Prepared.Variable;

    public SceneSeries Series => Variable.Series;

    /// <summary>Where the variable begins in a packed scene.</summary>
    public int Start { get; }

    /// <summary>The grid pixel of each packed one.</summary>
    public int[] Pixels => Prepared.Pixels;

    /// <summary>The number of sea pixels.</summary>
    public int Count => Pixels.Length;

    /// <summary>That number, padded to whole blocks.</summary>
    public int Length => Panel.PadPixels(Count);

    /// <summary>The same pixels in pieces that stay in cache.</summary>
    public Segments Segments => new(Start, Length);

    /// <summary>The mean that was subtracted, in the transform's units.</summary>
    public double Offset { get; }

    /// <summary>The standard deviation that was divided by. It turns a packed error into the transform's units.</summary>
    public double Scale { get; }

    /// <summary>The packed pixels, counted from <see cref="Start"/>, that lie in a band of rows.</summary>
    public (int First, int End) Band(int firstRow, int rows) => (_rowStarts[firstRow], _rowStarts[firstRow + rows]);

    /// <summary>This variable's share of a packed scene or map, padding included.</summary>
    public Span<float> Of(float[] packed) => packed.AsSpan(Start, Length);

    /// <summary>Its share of a mask.</summary>
    public Span<uint> Of(uint[] mask) => mask.AsSpan(Start / Panel.PixelBlock, Length / Panel.PixelBlock);

    /// <summary>The error that is stated for the observation at a packed pixel, in packed units; NaN where none is.</summary>
    public float StatedError(int scene, int pixel) =>
        Variable.StatedErrors is { } stated ? (float)(stated[scene][Pixels[pixel - Start]] / Scale) : float.NaN;

    /// <summary>What the fit adds to the observation at a packed pixel, in packed units.</summary>
    public float Shift(int scene, int pixel) => (float)((Variable.Shifts?[scene][Pixels[pixel - Start]] ?? 0) / Scale);

    /// <summary>Writes, on the grid, the distance in pixels to the nearest observation, up to a limit.</summary>
    public void MeasureDistances(uint[] observed, float farAway, Span<float> grid)
    {
        var pixels = Pixels;
        var start = Start;
        grid[..Series.SeaMask.Length].Fill(farAway);
        foreach (var pixel in new SetBits(observed, start, Length))
        {
            grid[pixels[pixel - start]] = 0;
        }

        DistanceMap.Spread(grid, Series.Rows, Series.Columns, Series.WrapsAround);
    }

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
