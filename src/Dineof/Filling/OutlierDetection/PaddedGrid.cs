using System.Runtime.CompilerServices;
using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.OutlierDetection;

/// <summary>A variable's grid with a margin, so that a window or a vector at any pixel stays inside the array.</summary>
internal sealed class PaddedGrid
{
    public const int Margin = 5;

    public PaddedGrid(FieldPart part)
    {
        // One row's right margin is the next one's left, except on a global grid, where each repeats the row's other end.
        var columns = part.Series.Columns;
        Part = part;
        Stride = columns + (part.Series.WrapsAround ? 2 * Margin : Margin);
        Places = [.. part.Pixels.Select(pixel => (((pixel / columns) + Margin) * Stride) + (pixel % columns) + Margin)];
        Length = ((part.Series.Rows + (2 * Margin) + 1) * Stride) + Panel.PixelBlock;
    }

    public FieldPart Part { get; }

    public int Stride { get; }

    public int Length { get; }

    /// <summary>The place of each of the variable's packed pixels.</summary>
    public int[] Places { get; }

    /// <summary>Puts a packed scene's observations in their places, and infinity in its gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(float[] packed, uint[] observed, float[] into)
    {
        var start = Part.Start;
        var places = Places;
        for (var i = 0; i < places.Length; i++)
        {
            into[places[i]] = observed.Has(start + i) ? packed[start + i] : float.PositiveInfinity;
        }

        if (Part.Series.WrapsAround)
        {
            RepeatEnds(into);
        }
    }

    private void RepeatEnds(float[] grid)
    {
        var columns = Part.Series.Columns;
        for (var row = 0; row < Part.Series.Rows; row++)
        {
            var first = ((row + Margin) * Stride) + Margin;
            for (var step = 0; step < Margin; step++)
            {
                grid[first + columns + step] = grid[first + step];
                grid[first - 1 - step] = grid[first + columns - 1 - step];
            }
        }
    }
}
