using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>A copy of some pixels of a packed map, which takes no room for the others.</summary>
internal sealed class Excerpt
{
    private readonly uint[] _pixels;
    private readonly float[] _values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Excerpt(float[] map, uint[] pixels)
    {
        // Pinned, as the collector would otherwise copy it from one generation to the next.
        var values = GC.AllocateArray<float>(pixels.CountSet(0, map.Length), pinned: true);
        var count = 0;
        foreach (var pixel in new SetBits(pixels, 0, map.Length))
        {
            values[count++] = map[pixel];
        }

        _pixels = pixels;
        _values = values;
    }

    public static Excerpt OfObserved(float[] map, uint[] observed) => new(map, [.. observed]);

    public static Excerpt OfGaps(float[] map, uint[] observed) => new(map, Array.ConvertAll(observed, word => ~word));

    /// <summary>Writes its pixels into a map, and leaves the others as they are.</summary>
    public void CopyTo(float[] map) => CopyTo(map, only: _pixels);

    /// <summary>The same for those of its pixels that a mask has too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(float[] map, uint[] only)
    {
        var values = _values;
        var count = 0;
        foreach (var pixel in new SetBits(_pixels, 0, map.Length))
        {
            if (only.Has(pixel))
            {
                map[pixel] = values[count];
            }

            count++;
        }
    }
}
