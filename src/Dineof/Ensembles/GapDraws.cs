using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Ensembles;

/// <summary>
/// All that a member's values in some gaps are made from, in the transform's units. Each array has a number for each gap, and ends
/// with a whole vector.
/// </summary>
internal sealed class GapDraws(int capacity)
{
    public int Count { get; private set; }

    public bool IsFull => Count == capacity;

    /// <summary>Where each gap lies in its band.</summary>
    public int[] Pixels { get; } = new int[capacity];

    /// <summary>It is added in the data's units, and then transformed in place.</summary>
    public float[] Fill { get; } = Room(capacity);

    /// <summary>The error map's value, up to the width of the observed range.</summary>
    public float[] Error { get; } = Room(capacity);

    /// <summary>As <see cref="SeaSurvey.Roughness"/>.</summary>
    public float[] Roughness { get; } = Room(capacity);

    /// <summary>The square root of the broad scales' share of the error's variance.</summary>
    public float[] BroadShare { get; } = Room(capacity);

    /// <summary>Their noise, with a variance of 1, as the next two have.</summary>
    public float[] Broad { get; } = Room(capacity);

    /// <summary>That of the fine scales.</summary>
    public float[] Fine { get; } = Room(capacity);

    /// <summary>The smooth noise that gathers the fine scales in patches.</summary>
    public float[] Patch { get; } = Room(capacity);

    /// <summary>From 0 to 1, drawn for the scene: places the fronts.</summary>
    public float Phase { get; private set; }

    /// <summary>The member's values, as <see cref="Texture.Apply"/> last wrote them.</summary>
    public float[] Values { get; } = Room(capacity);

    /// <summary>Adds a pixel of a band, with what all members share there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(NoiseBand noise, int pixel, float roughness, float largestError)
    {
        var (gap, band) = (Count++, noise.Gaps);
        Pixels[gap] = pixel;
        Fill[gap] = band.Values[pixel];
        Error[gap] = float.MinNative(band.Errors[pixel], largestError);
        Roughness[gap] = roughness;
        BroadShare[gap] = noise.BroadShares[band.Depths[pixel]];
    }

    /// <summary>Takes the noise of the band's present member, for the gaps from this one on.</summary>
    public void TakeNoise(NoiseBand noise, int first = 0)
    {
        void Take(float[] map, float[] into)
        {
            var pixels = Pixels.AsSpan(0, Count);
            for (var gap = first; gap < pixels.Length; gap++)
            {
                into[gap] = map[pixels[gap]];
            }
        }

        Take(noise.Broad, Broad);
        Take(noise.Fine, Fine);
        Take(noise.Patches, Patch);
        Phase = noise.Phase;
    }

    private static float[] Room(int capacity) => new float[capacity + Vector<float>.Count];
}
