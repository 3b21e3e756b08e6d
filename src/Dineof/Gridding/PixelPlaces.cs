using System.Numerics;
using System.Runtime.CompilerServices;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Gridding;

/// <summary>
/// Where the pixels of a pass lie among a grid's cells, one band of scan lines at a time. A few lines of the band before are kept,
/// as a pixel's size is told from its neighbours.
/// </summary>
internal sealed class PixelPlaces(CellGrid grid)
{
    /// <summary>A pixel's size is the median of so many steps between neighbours.</summary>
    public const int Steps = 3;

    /// <summary>Vectors are loaded from up to so far past the last pixel.</summary>
    private static readonly int Padding = Vector<float>.Count + Steps;

    private readonly NeighbourSteps _across = new(grid.Turn);
    private readonly NeighbourSteps _along = new(grid.Turn);
    private readonly float _turn = grid.Turn;
    private float[] _x = [];
    private float[] _y = [];
    private int _linesBefore;

    /// <summary>The pixels in a line.</summary>
    public int Width { get; private set; }

    /// <summary>The lines of the present band.</summary>
    public int Lines { get; private set; }

    /// <summary>Each pixel's column on the grid, with a fraction.</summary>
    public ReadOnlySpan<float> X => _x.AsSpan(_linesBefore * Width, Lines * Width);

    /// <summary>Its row.</summary>
    public ReadOnlySpan<float> Y => _y.AsSpan(_linesBefore * Width, Lines * Width);

    public void BeginPass(int width)
    {
        Width = width;
        Lines = 0;
        _linesBefore = 0;
    }

    /// <summary>Moves on to the next band, given in degrees.</summary>
    public void Next(ReadOnlySpan<float> latitudes, ReadOnlySpan<float> longitudes)
    {
        var kept = Math.Min(Steps, _linesBefore + Lines);
        var from = (_linesBefore + Lines - kept) * Width;
        _linesBefore = kept;
        Lines = latitudes.Length / Width;
        Array.Copy(_x, from, _x, 0, kept * Width);
        Array.Copy(_y, from, _y, 0, kept * Width);
        var length = (kept + Lines) * Width;
        if (_x.Length < length + Padding)
        {
            Array.Resize(ref _x, length + Padding + (Steps * Width));
            Array.Resize(ref _y, _x.Length);
        }

        grid.Locate(latitudes, longitudes, _y.AsSpan(kept * Width), _x.AsSpan(kept * Width));
    }

    /// <summary>Whether any pixel of the band has its centre in an area, or within so many cells of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Reaches(Area area, Vector2 margin)
    {
        var x = X;
        var y = Y;
        var middle = new Vector2(area.FirstColumn + (area.Columns / 2f), area.FirstRow + (area.Rows / 2f));
        var reach = new Vector2(area.Columns / 2f, area.Rows / 2f) + margin;
        for (var i = 0; i < x.Length; i++)
        {
            if (Math.Abs(y[i] - middle.Y) <= reach.Y && Math.Abs(ShortWay(x[i] - middle.X)) <= reach.X)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A generous bound on how many columns and rows a pixel of the band spans, from a sample of its lines.</summary>
    public Vector2 LargestPixel()
    {
        const int Samples = 16;
        var largest = Vector2.Zero;
        for (var line = 0; line < Lines; line += 1 + (Lines / Samples))
        {
            largest = Vector2.Max(largest, Measure(line));
        }

        return 4 * largest;
    }

    /// <summary>
    /// No pixel of the band spans more columns and rows than this. It is far quicker to find than each line's <see cref="Measure"/>, but
    /// too large wherever scans overlap or the date line is crossed.
    /// </summary>
    public Vector2 BoundOnPixels()
    {
        var lines = _linesBefore + Lines;
        var across = Vector2.Zero;
        for (var line = _linesBefore; line < lines; line++)
        {
            across = Vector2.Max(across, LargestStep(line * Width, Width - 1, stride: 1));
        }

        return across + LargestStep(0, (lines - 1) * Width, stride: Width);
    }

    /// <summary>Finds the steps of a line's pixels. None of them spans more columns and rows than are returned.</summary>
    public Vector2 Measure(int line)
    {
        var own = _linesBefore + line;
        return _across.Measure(_x, _y, own * Width, Width, stride: 1, available: Width - 1)
            + _along.Measure(_x, _y, Math.Max(0, own - Steps) * Width, Width, stride: Width, available: _linesBefore + Lines - 1);
    }

    /// <summary>The step from a pixel of the measured line to the next in that line.</summary>
    public Vector2 Across(int pixel) => _across[Math.Max(0, Math.Min(pixel - 2, Width - 1 - Steps))];

    /// <summary>The step from it to the same pixel of the next line.</summary>
    public Vector2 Along(int pixel) => _along[pixel];

    /// <summary>Steps from or to a missing place do not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float LargestDifference(ReadOnlySpan<float> from, ReadOnlySpan<float> to)
    {
        var starts = from.Vectors();
        var ends = to.Vectors()[..starts.Length];
        var inLanes = Vector<float>.Zero;
        for (var i = 0; i < starts.Length; i++)
        {
            var size = Vector.Abs(ends[i] - starts[i]);
            inLanes = Vector.MaxNative(inLanes, size & Vector.IsFinite(size));
        }

        var largest = 0f;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            largest = Math.Max(largest, inLanes[lane]);
        }

        for (var i = starts.Length * Vector<float>.Count; i < from.Length; i++)
        {
            largest = float.MaxNumber(largest, Math.Abs(to[i] - from[i]));
        }

        return largest;
    }

    private Vector2 LargestStep(int first, int count, int stride) => new(
        LargestDifference(_x.AsSpan(first, count), _x.AsSpan(first + stride, count)),
        LargestDifference(_y.AsSpan(first, count), _y.AsSpan(first + stride, count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ShortWay(float columns) => 2 * Math.Abs(columns) > _turn ? columns - MathF.CopySign(_turn, columns) : columns;
}
