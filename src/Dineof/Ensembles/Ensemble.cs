using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Dineof.Filling;
using Dineof.Kernels;
using Dineof.Scenes;

namespace Dineof.Ensembles;

/// <summary>
/// Equally likely versions of a fill. In a gap, a member is the fill plus σ Σ aₖ Zₖ: the error map times a sum of noises, one for
/// each of the <see cref="ErrorScales"/>, with Σ aₖ² = 1. <see cref="Fronts"/> then shapes it. Nothing is stored, and reads may run
/// concurrently.
/// </summary>
internal sealed class Ensemble
{
    /// <summary>Each scale has a stream of random numbers, and these two follow.</summary>
    private const int PatchStream = ErrorScales.Count, PhaseStream = PatchStream + 1;

    private readonly CorrelatedErrors _errors;
    private readonly IReadOnlyList<double> _days;
    private readonly double _step;
    private readonly int _seed;
    private readonly Octave[] _octaves;

    /// <param name="errors">The fill.</param>
    /// <param name="days">Each scene's time. With a fixed origin, a day has the same noise in every series that holds it.</param>
    /// <param name="seed">Decides all members.</param>
    /// <param name="workers">Prepare the grid.</param>
    public Ensemble(CorrelatedErrors errors, IReadOnlyList<double> days, int seed, Workers workers)
    {
        _errors = errors;
        _days = days;
        _step = Spacing.MedianStep(days) ?? 1;
        _seed = seed;
        var status = new PixelStatus[Field.Rows * Field.Columns];
        Field.ReadStatus(0, 0, status);
        var sea = Array.ConvertAll(status, pixel => (pixel & PixelStatus.Land) == 0);
        var numbers = Enumerable.Range(1, ErrorScales.Octaves);
        _octaves = [.. numbers.Select(number => new Octave(number, sea, Field.Columns, errors.WrapsAround, workers))];
    }

    public IFilledField Field => _errors.Field;

    /// <summary>The user's floor, in the data's units.</summary>
    public double? Minimum { get; init; }

    /// <summary>The user's ceiling.</summary>
    public double? Maximum { get; init; }

    /// <summary>Reads as many whole rows as fit, in the data's units. Members are counted from 0.</summary>
    public void Read(int member, int scene, int firstRow, Span<float> into)
    {
        using var band = _errors.Read(scene, firstRow, Math.Min(into.Length / Field.Columns, Field.Rows - firstRow));
        band.Values.AsSpan(0, band.Pixels).CopyTo(into);
        if (!band.Depths.AsSpan(0, band.Pixels).ContainsAnyExcept((byte)0))
        {
            return;
        }

        var rented = ArrayPool<float>.Shared.Rent(3 * band.Pixels);
        var fine = rented.AsSpan(0, band.Pixels);
        var broad = rented.AsSpan(band.Pixels, band.Pixels);
        var noise = rented.AsSpan(2 * band.Pixels, band.Pixels);
        var inSpace = _errors.AmplitudesInSpace(scene);
        var inTime = _errors.AmplitudesInTime(scene);
        SceneDraws Draws(int stream, ReadOnlySpan<float> amplitudes) =>
            new(Hashing.Mix(Hashing.Mix(_seed, member), stream), _days[scene], _step, amplitudes);

        fine.Clear();
        broad.Clear();
        for (var scale = 0; scale < ErrorScales.Count; scale++)
        {
            Draw(scale, Draws(scale, scale == ErrorScales.OfPixel ? [1] : inTime), firstRow, noise);
            AddScaled(noise, inSpace[scale], band.Depths, scale <= Fronts.LastFineScale ? fine : broad);
        }

        Draw(Fronts.PatchScale, Draws(PatchStream, inTime), firstRow, noise);
        _errors.Fronts.ToPatches(noise);
        TensorPrimitives.Multiply(fine, noise, fine);
        Compose(band, BroadDeviations(inSpace), fine, broad, Draws(PhaseStream, [1]).Uniform(), into);
        ArrayPool<float>.Shared.Return(rented);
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

    /// <summary>For each depth, that of the broad scales together.</summary>
    private static float[] BroadDeviations(float[][] amplitudes)
    {
        var deviations = new float[GapBand.DepthSteps];
        foreach (var ofScale in amplitudes.Skip(Fronts.LastFineScale + 1))
        {
            TensorPrimitives.Hypot(deviations, ofScale, deviations);
        }

        return deviations;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compose(GapBand band, float[] broadDeviations, Span<float> fine, Span<float> broad, float phase, Span<float> into)
    {
        var lowest = Minimum ?? double.NegativeInfinity;
        var highest = Maximum ?? double.PositiveInfinity;
        var transform = _errors.Transform;
        var fronts = _errors.Fronts;
        for (var pixel = 0; pixel < fine.Length; pixel++)
        {
            if (band.Depths[pixel] == 0)
            {
                continue;
            }

            var error = band.Errors[pixel];
            var deviation = error * broadDeviations[band.Depths[pixel]];
            var fill = transform.Forward(into[pixel]);
            var value = fronts.Shape(fill, error * broad[pixel], deviation, error * fine[pixel], phase);
            into[pixel] = (float)double.ClampNative(transform.InverseWithinFloats(value), lowest, highest);
        }
    }

    private void Draw(int scale, SceneDraws draws, int firstRow, Span<float> noise)
    {
        switch (scale)
        {
            case ErrorScales.OfPixel:
                draws.Fill(firstRow * Field.Columns, noise);
                break;
            case ErrorScales.OfScene:
                noise.Fill(draws.At(knot: 0));
                break;
            default:
                _octaves[scale - 1].Draw(draws, firstRow, noise);
                break;
        }
    }
}
