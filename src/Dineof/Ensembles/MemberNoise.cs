using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>Draws the noise Σ aₖ Zₖ of any band of any member, with one Z for each of the <see cref="ErrorScales"/>.</summary>
internal sealed class MemberNoise
{
    /// <summary>Each scale has a stream of random numbers, and these two follow.</summary>
    private const int PatchStream = ErrorScales.Count, PhaseStream = PatchStream + 1;

    private readonly CorrelatedErrors _errors;
    private readonly IReadOnlyList<double> _days;
    private readonly double _step;
    private readonly int _seed;
    private readonly Octave[] _octaves;

    /// <inheritdoc cref="Ensemble(CorrelatedErrors, IReadOnlyList{double}, int, Workers)"/>
    public MemberNoise(CorrelatedErrors errors, IReadOnlyList<double> days, int seed, Workers workers)
    {
        _errors = errors;
        _days = days;
        _step = Spacing.MedianStep(days) ?? 1;
        _seed = seed;
        var field = errors.Field;
        var status = new PixelStatus[field.Rows * field.Columns];
        field.ReadStatus(0, 0, status);
        var sea = Array.ConvertAll(status, pixel => (pixel & PixelStatus.Land) == 0);
        var numbers = Enumerable.Range(1, ErrorScales.Octaves);
        _octaves = [.. numbers.Select(number => new Octave(number, sea, field.Columns, errors.WrapsAround, workers))];
    }

    public Band Draw(int member, int scene, GapBand gaps)
    {
        var inSpace = _errors.AmplitudesInSpace(scene);
        var inTime = _errors.AmplitudesInTime(scene);
        SceneDraws Draws(int stream, ReadOnlySpan<float> amplitudes) =>
            new(Hashing.Mix(Hashing.Mix(_seed, member), stream), _days[scene], _step, amplitudes);

        var fineShares = Together(inSpace[..(Fronts.LastFineScale + 1)]);
        var band = new Band(gaps.Pixels, Together(inSpace[(Fronts.LastFineScale + 1)..]), Draws(PhaseStream, [1]).Uniform());
        var noise = band.Patches.AsSpan(0, gaps.Pixels);
        for (var scale = 0; scale < ErrorScales.Count; scale++)
        {
            var (sum, shares) = scale <= Fronts.LastFineScale ? (band.Fine, fineShares) : (band.Broad, band.BroadShares);
            float[] amplitudes = [.. inSpace[scale].Zip(shares, (own, together) => together > 0 ? own / together : 0)];
            Draw(scale, Draws(scale, scale == ErrorScales.OfPixel ? [1] : inTime), gaps.FirstRow, noise);
            AddScaled(noise, amplitudes, gaps.Depths, sum.AsSpan(0, gaps.Pixels));
        }

        Draw(Fronts.PatchScale, Draws(PatchStream, inTime), gaps.FirstRow, noise);
        return band;
    }

    /// <summary>Adds the noise times the amplitude of each pixel's depth. Four pixels without a gap are skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(ReadOnlySpan<float> noise, float[] amplitudes, byte[] depths, Span<float> sum)
    {
        var pixel = 0;
        for (; pixel + Vector128<float>.Count <= sum.Length; pixel += Vector128<float>.Count)
        {
            var four = depths.AsSpan(pixel, Vector128<float>.Count);
            if (MemoryMarshal.Read<int>(four) != 0)
            {
                var factors = Vector128.Create(amplitudes[four[0]], amplitudes[four[1]], amplitudes[four[2]], amplitudes[four[3]]);
                (Vector128.Create<float>(sum[pixel..]) + (factors * Vector128.Create(noise[pixel..]))).CopyTo(sum[pixel..]);
            }
        }

        for (; pixel < sum.Length; pixel++)
        {
            sum[pixel] += amplitudes[depths[pixel]] * noise[pixel];
        }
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

    private void Draw(int scale, SceneDraws draws, int firstRow, Span<float> noise)
    {
        switch (scale)
        {
            case ErrorScales.OfPixel:
                draws.Fill(firstRow * _errors.Field.Columns, noise);
                break;
            case ErrorScales.OfScene:
                noise.Fill(draws.At(knot: 0));
                break;
            default:
                _octaves[scale - 1].Draw(draws, firstRow, noise);
                break;
        }
    }

    /// <summary>The noises of a <see cref="GapDraw"/> at each pixel of a band. The arrays may be longer.</summary>
    internal sealed class Band(int pixels, float[] broadShares, float phase) : IDisposable
    {
        public float[] Fine { get; } = Cleared(pixels);

        public float[] Broad { get; } = Cleared(pixels);

        public float[] Patches { get; } = ArrayPool<float>.Shared.Rent(pixels);

        /// <summary>For each depth.</summary>
        public float[] BroadShares => broadShares;

        public float Phase => phase;

        public void Dispose()
        {
            ArrayPool<float>.Shared.Return(Fine);
            ArrayPool<float>.Shared.Return(Broad);
            ArrayPool<float>.Shared.Return(Patches);
        }

        private static float[] Cleared(int pixels)
        {
            var rented = ArrayPool<float>.Shared.Rent(pixels);
            Array.Clear(rented, 0, pixels);
            return rented;
        }
    }
}
