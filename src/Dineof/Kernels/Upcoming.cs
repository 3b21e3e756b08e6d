using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>Where the next tile lies, so that it can be prefetched: in a panel of its own, or else in stretches of some arrays.</summary>
internal readonly record struct Upcoming(Panel? Tile, float[][] Rows, int Start)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int row, int length)
    {
        if (Tile is null)
        {
            Panel.Prefetch<float>(Rows[row], Start, length);
        }
        else
        {
            Panel.Prefetch<float>(Tile[row], 0, length);
        }
    }
}
