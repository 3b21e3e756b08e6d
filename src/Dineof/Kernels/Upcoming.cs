using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Where the next tile lies, so that it can be prefetched: in a panel of its own, or else in stretches of some arrays.</summary>
internal readonly record struct Upcoming(Panel? Tile, float[][] Rows, int Start)
{
    /// <summary>The start of so many pixels of a row. Beyond the end of the arrays, their last pixels stand in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Row(int row, int length) =>
        ref Tile is null ? ref Rows[row][Math.Min(Start, Rows[row].Length - length)] : ref Tile[row][0];
}
