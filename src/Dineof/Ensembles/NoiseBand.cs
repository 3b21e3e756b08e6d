using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Ensembles;

/// <summary>
/// The noise of one member after another in some rows of a scene. What they have in common is made once. The arrays may be longer.
/// </summary>
internal sealed class NoiseBand : IDisposable
{
    /// <summary>For each scale and pixel: the scale's share of the fine or of the broad noise.</summary>
    private readonly float[][] _shares;

    /// <param name="gaps">The rows, which are disposed with this.</param>
    /// <param name="amplitudes">As <see cref="CorrelatedErrors.AmplitudesInSpace"/>.</param>
    public NoiseBand(GapBand gaps, float[][] amplitudes)
    {
        Gaps = gaps;
        (Fine, Broad, Patches) = (Rent(), Rent(), Rent());
        var fineShares = Together(amplitudes[..(Fronts.LastFineScale + 1)]);
        BroadShares = Together(amplitudes[(Fronts.LastFineScale + 1)..]);
        _shares = [.. amplitudes.Select((own, scale) => ShareMap(own, scale <= Fronts.LastFineScale ? fineShares : BroadShares))];
    }

    public GapBand Gaps { get; }

    /// <summary>Its gaps in groups, once a member has been read.</summary>
    public List<GapDraws>? Groups { get; set; }

    /// <summary>For each depth, as <see cref="GapDraws.BroadShare"/>.</summary>
    public float[] BroadShares { get; }

    public float[] Fine { get; }

    public float[] Broad { get; }

    public float[] Patches { get; }

    /// <inheritdoc cref="GapDraws.Phase"/>
    public float Phase { get; private set; }

    /// <summary>Begins another member.</summary>
    public void Start(float phase)
    {
        Phase = phase;
        Array.Clear(Fine, 0, Gaps.Pixels);
        Array.Clear(Broad, 0, Gaps.Pixels);
    }

    /// <summary>Adds one scale's noise, which has a variance of 1.</summary>
    public void Add(int scale, ReadOnlySpan<float> noise)
    {
        var sum = (scale <= Fronts.LastFineScale ? Fine : Broad).AsSpan(0, noise.Length);
        TensorPrimitives.MultiplyAdd(noise, _shares[scale].AsSpan(0, noise.Length), sum, sum);
    }

    public void Dispose()
    {
        Gaps.Dispose();
        Array.ForEach([.. _shares, Fine, Broad, Patches], map => ArrayPool<float>.Shared.Return(map));
    }

    /// <summary>For each depth, the amplitude of some scales together.</summary>
    private static float[] Together(float[][] amplitudes)
    {
        var together = new float[GapBand.DepthSteps];
        foreach (var ofScale in amplitudes)
        {
            TensorPrimitives.Hypot(together, ofScale, together);
        }

        return together;
    }

    private float[] Rent() => ArrayPool<float>.Shared.Rent(Gaps.Pixels);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] ShareMap(float[] own, float[] together)
    {
        Span<float> byDepth = stackalloc float[GapBand.DepthSteps];
        for (var depth = 0; depth < byDepth.Length; depth++)
        {
            byDepth[depth] = together[depth] > 0 ? own[depth] / together[depth] : 0;
        }

        var map = Rent();
        var depths = Gaps.Depths.AsSpan(0, Gaps.Pixels);
        for (var pixel = 0; pixel < depths.Length; pixel++)
        {
            map[pixel] = byDepth[depths[pixel]];
        }

        return map;
    }
}
