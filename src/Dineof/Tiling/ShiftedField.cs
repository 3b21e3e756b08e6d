using System.Buffers;
using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Tiling;

/// <summary>
/// The blended tiles with their gaps moved to the region's <see cref="BroadState"/>. The analysis moves with them, and at outliers too,
/// which are gaps to it. Errors and flags stay the tiles'.
/// </summary>
internal sealed class ShiftedField(IFilledField blend, BroadState state, RegionalVariable variable) : IFilledField
{
    public int Rows => blend.Rows;

    public int Columns => blend.Columns;

    public int Count => blend.Count;

    public void ReadStatus(int scene, int firstRow, Span<PixelStatus> into) => blend.ReadStatus(scene, firstRow, into);

    public void Read(FillLayer layer, int scene, int firstRow, Span<float> into)
    {
        blend.Read(layer, scene, firstRow, into);
        if (layer is not (FillLayer.Value or FillLayer.Analysis))
        {
            return;
        }

        var unseen = layer == FillLayer.Value ? PixelStatus.Filled : PixelStatus.Filled | PixelStatus.Outlier;
        var pixels = Math.Min(into.Length / Columns, Rows - firstRow) * Columns;
        var status = ArrayPool<PixelStatus>.Shared.Rent(pixels);
        blend.ReadStatus(scene, firstRow, status.AsSpan(0, pixels));
        var shifts = new float[Columns];
        for (var start = 0; start < pixels; start += Columns)
        {
            state.Grid.Interpolate(state.Shifts[scene], firstRow + (start / Columns), shifts);
            for (var column = 0; column < shifts.Length; column++)
            {
                if ((status[start + column] & unseen) != 0 && shifts[column] != 0)
                {
                    into[start + column] = Shifted(into[start + column], shifts[column]);
                }
            }
        }

        ArrayPool<PixelStatus>.Shared.Return(status);
    }

    /// <summary>A shift takes no value beyond the range of the observations, or the user's bounds.</summary>
    private float Shifted(float value, double shift)
    {
        var fitted = variable.Transform.Forward(value);
        if (!double.IsFinite(fitted))
        {
            return value;
        }

        var moved = Math.Clamp(fitted + shift, Math.Min(state.Lowest, fitted), Math.Max(state.Highest, fitted));
        var floor = variable.Minimum ?? double.NegativeInfinity;
        return (float)Math.Clamp(variable.Transform.Inverse(moved), floor, variable.Maximum ?? double.PositiveInfinity);
    }
}
