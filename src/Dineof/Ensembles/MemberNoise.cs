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

    public NoiseBand Read(int scene, int firstRow, int rows) => new(_errors.Read(scene, firstRow, rows), _errors.AmplitudesInSpace(scene));

    /// <summary>Puts a member's noise into a band.</summary>
    public void Draw(int member, NoiseBand band)
    {
        var gaps = band.Gaps;
        var inTime = _errors.AmplitudesInTime(gaps.Scene);
        SceneDraws Draws(int stream, ReadOnlySpan<float> amplitudes) =>
            new(Hashing.Mix(Hashing.Mix(_seed, member), stream), _days[gaps.Scene], _step, amplitudes);
        band.Start(phase: Draws(PhaseStream, [1]).Uniform());

        // The patches are drawn last, so until then their map holds each scale in turn.
        var noise = band.Patches.AsSpan(0, gaps.Pixels);
        for (var scale = 0; scale < ErrorScales.Count; scale++)
        {
            Draw(scale, Draws(scale, scale == ErrorScales.OfPixel ? [1] : inTime), gaps.FirstRow, noise);
            band.Add(scale, noise);
        }

        Draw(Fronts.PatchScale, Draws(PatchStream, inTime), gaps.FirstRow, noise);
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
}
