using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Gridding;

/// <summary>
/// For each pixel of a line, the step to its neighbour in one direction, in columns and rows. It is the median by length of three steps
/// in a row: scans overlap towards a swath's edge, so the step from one scan to the next says nothing of a pixel's size.
/// </summary>
/// <param name="turn">The columns in one turn round the globe.</param>
internal sealed class NeighbourSteps(float turn)
{
    private float[] _columns = [];
    private float[] _rows = [];

    public Vector2 this[int pixel] => new(_columns[pixel], _rows[pixel]);

    /// <summary>Returns the most columns and rows of any step. Where a place is missing, the shortest step left counts.</summary>
    /// <param name="x">The pixels' columns, with a vector and three values to spare at the end.</param>
    /// <param name="y">Their rows.</param>
    /// <param name="first">Where the first pixel's steps start.</param>
    /// <param name="count">The number of pixels.</param>
    /// <param name="stride">How far on a pixel's neighbour is stored.</param>
    /// <param name="available">How many steps there are in that direction.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector2 Measure(float[] x, float[] y, int first, int count, int stride, int available)
    {
        if (_columns.Length < count + Vector<float>.Count)
        {
            _columns = new float[count + Vector<float>.Count];
            _rows = new float[_columns.Length];
        }

        Vector<float> mostColumns = default, mostRows = default;
        for (var pixel = 0; pixel < count; pixel += Vector<float>.Count)
        {
            var one = available > 0 ? StepFrom(x, y, first + pixel, stride) : PixelStep.Unknown;
            var two = available > 1 ? StepFrom(x, y, first + pixel + stride, stride) : PixelStep.Unknown;
            var three = available > 2 ? StepFrom(x, y, first + pixel + (2 * stride), stride) : PixelStep.Unknown;
            var inOrder = Vector.LessThanOrEqual(one.Squared, two.Squared);
            var shorter = PixelStep.Choose(inOrder, one, two);
            var longer = PixelStep.Choose(inOrder, two, one);
            var shortest = PixelStep.Choose(Vector.LessThanOrEqual(shorter.Squared, three.Squared), shorter, three);
            var median = PixelStep.Choose(
                Vector.LessThan(three.Squared, shorter.Squared),
                shorter,
                PixelStep.Choose(Vector.LessThan(three.Squared, longer.Squared), three, longer));
            var chosen = PixelStep.Choose(Vector.LessThan(longer.Squared + three.Squared, PixelStep.Unknown.Squared), median, shortest);

            chosen.Columns.CopyTo(_columns, pixel);
            chosen.Rows.CopyTo(_rows, pixel);
            mostColumns = Vector.MaxNative(mostColumns, Vector.Abs(chosen.Columns));
            mostRows = Vector.MaxNative(mostRows, Vector.Abs(chosen.Rows));
        }

        var most = Vector2.Zero;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            most = Vector2.Max(most, new(mostColumns[lane], mostRows[lane]));
        }

        return most;
    }

    /// <summary>The short way round the globe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PixelStep StepFrom(float[] x, float[] y, int from, int stride)
    {
        var columns = new Vector<float>(x, from + stride) - new Vector<float>(x, from);
        var rows = new Vector<float>(y, from + stride) - new Vector<float>(y, from);
        columns -= turn * Vector.Round(columns * (1 / turn));
        var squared = (columns * columns) + (rows * rows);
        return PixelStep.Choose(Vector.LessThan(squared, PixelStep.Unknown.Squared), new(columns, rows, squared), PixelStep.Unknown);
    }

    /// <summary>The steps of a vector of pixels, with their squared lengths.</summary>
    private readonly record struct PixelStep(Vector<float> Columns, Vector<float> Rows, Vector<float> Squared)
    {
        /// <summary>It goes nowhere, and sorts after all others.</summary>
        public static PixelStep Unknown
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(default, default, new(float.PositiveInfinity));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static PixelStep Choose(Vector<int> where, PixelStep one, PixelStep otherwise) => new(
            Vector.ConditionalSelect(where, one.Columns, otherwise.Columns),
            Vector.ConditionalSelect(where, one.Rows, otherwise.Rows),
            Vector.ConditionalSelect(where, one.Squared, otherwise.Squared));
    }
}
