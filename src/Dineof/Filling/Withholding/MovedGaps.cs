using Dineof.Filling.Packing;
using Dineof.Kernels;

namespace Dineof.Filling.Withholding;

/// <summary>Gaps for a scene with few others to borrow from: its own, in another place. What leaves the grid comes in opposite.</summary>
internal static class MovedGaps
{
    /// <summary>The mask of the packed pixels that stay clear. A half turn leaves the clouds lying in the same direction.</summary>
    public static uint[] Draw(PackedField field, int scene, Random random)
    {
        var (down, right, isTurned) = (random.NextDouble(), random.NextDouble(), random.Next(2) == 0);
        var clear = new uint[field.Width / Panel.PixelBlock];
        foreach (var part in field.Parts)
        {
            var (rows, columns) = (part.Series.Rows, part.Series.Columns);
            var isGap = new bool[rows * columns];
            for (var i = 0; i < part.Count; i++)
            {
                isGap[isTurned ? isGap.Length - 1 - part.Pixels[i] : part.Pixels[i]] = !field.Observed[scene].Has(part.Start + i);
            }

            for (var i = 0; i < part.Count; i++)
            {
                var (row, column) = Math.DivRem(part.Pixels[i], columns);
                if (!isGap[((row + (int)(down * rows)) % rows * columns) + ((column + (int)(right * columns)) % columns)])
                {
                    clear.Set(part.Start + i);
                }
            }
        }

        return clear;
    }
}
