using System.Numerics;
using System.Runtime.CompilerServices;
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
        if (_x.Length < length)
        {
            Array.Resize(ref _x, length + (Steps * Width));
            Array.Resize(ref _y, length + (Steps * Width));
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

    /// <summary>A generous bound on how many columns and rows a pixel of the band spans, from a sample of them.</summary>
    public Vector2 LargestPixel()
    {
        const int Samples = 64;
        var largest = Vector2.Zero;
        for (var line = 0; line < Lines; line += 1 + (Lines / Samples))
        {
            for (var pixel = 0; pixel < Width; pixel += 1 + (Width / Samples))
            {
                largest = Vector2.MaxNumber(largest, RoughSize(line, pixel));
            }
        }

        return 4 * largest;
    }

    /// <summary>The columns and rows that a pixel spans, by its two nearest neighbours alone. NaN where one has no place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 RoughSize(int line, int pixel)
    {
        var index = ((_linesBefore + line) * Width) + pixel;
        var beside = pixel > 0 ? index - 1 : index + Math.Min(1, Width - 1);
        var behind = index >= Width ? index - Width : Lines > 1 ? index + Width : index;
        return Vector2.Abs(Step(index, beside)) + Vector2.Abs(Step(index, behind));
    }

    /// <summary>The step from a pixel to the next in its line.</summary>
    public Vector2 Across(int line, int pixel) =>
        MedianStep(((_linesBefore + line) * Width) + Math.Clamp(pixel - 2, 0, Math.Max(0, Width - 1 - Steps)), 1, Width - 1);

    /// <summary>The step from a pixel to the same one of the next line.</summary>
    public Vector2 Along(int line, int pixel) =>
        MedianStep((Math.Max(0, _linesBefore + line - Steps) * Width) + pixel, Width, _linesBefore + Lines - 1);

    /// <summary>Scans overlap towards a swath's edge, so the step from one scan to the next says nothing of a pixel's size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector2 MedianStep(int first, int stride, int available)
    {
        Span<Vector2> steps = stackalloc Vector2[Steps];
        var count = 0;
        for (var i = 0; i < Math.Min(Steps, available); i++)
        {
            var step = Step(first + (i * stride), first + ((i + 1) * stride));
            if (float.IsFinite(step.X))
            {
                var place = count++;
                for (; place > 0 && steps[place - 1].LengthSquared() > step.LengthSquared(); place--)
                {
                    steps[place] = steps[place - 1];
                }

                steps[place] = step;
            }
        }

        return count == 0 ? Vector2.Zero : steps[(count - 1) / 2];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector2 Step(int from, int to) => new(ShortWay(_x[to] - _x[from]), _y[to] - _y[from]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ShortWay(float columns) => 2 * Math.Abs(columns) > _turn ? columns - MathF.CopySign(_turn, columns) : columns;
}
