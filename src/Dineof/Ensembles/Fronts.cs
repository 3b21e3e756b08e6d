using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Dineof.Ensembles;

/// <summary>
/// Gives a member fronts, as stirring does, with calm water between them. Part of the broad scales' variance becomes a sawtooth in the
/// member's own broad field, which flattens its slopes and steepens them along a few isolines. The fine scales get a factor that is large
/// at those fronts and in random patches. As the sawtooth's phase is random, each pixel keeps its mean and its variance.
/// </summary>
internal sealed class Fronts
{
    /// <summary>The scales up to this one are fine. Its knots are 4 pixels apart.</summary>
    public const int LastFineScale = 2;

    /// <summary>The scale of the patches, whose knots are 16 pixels apart.</summary>
    public const int PatchScale = 4;

    /// <summary>The sawtooth's harmonic n has the amplitude r^n / n with this r. It and the next three were set by eye.</summary>
    private const double Sharpness = 0.7;

    /// <summary>From one front to the next, the broad field changes by so many times the RMS error in the gaps.</summary>
    private const double PeriodInErrors = 2.5;

    /// <summary>The largest share of a slope that the sawtooth takes away, and of the broad scales' variance that it gets.</summary>
    private const double MostFlattening = 0.8, MostVariance = 0.25;

    /// <summary>That of a standard normal that is held between -1 and 1. Unbounded patches would show as bursts of speckle.</summary>
    private const double ClampedVariance = 0.5161;

    private const int Phases = 256;

    private readonly float[] _sawtooth, _roughness;
    private readonly float _phasesPerUnit, _highest, _rootOfShare, _patchMean, _patchContrast;

    /// <param name="evenness">As <see cref="ErrorScales.Evenness"/>. At 1 nothing changes.</param>
    /// <param name="gapError">The RMS error in the gaps.</param>
    public Fronts(double evenness, double gapError)
    {
        // Fronts and patches each have a factor with a mean square of 1 and a mean of √evenness. For the fronts that takes this spread.
        var spread = Math.Sqrt(-2 * Math.Log(evenness));
        double[] angles = [.. Enumerable.Range(0, Phases).Select(phase => 2 * Math.PI * phase / Phases)];
        var sawtooth = Array.ConvertAll(angles, angle => Math.Atan2(Sharpness * Math.Sin(angle), 1 - (Sharpness * Math.Cos(angle))));
        var period = gapError > 0 ? PeriodInErrors * gapError : 1;
        var gentlestSlope = Sharpness / (1 + Sharpness) * 2 * Math.PI / period;
        _sawtooth = WithUnitRms(sawtooth);
        _roughness = WithUnitRms(Array.ConvertAll(angles, angle => Math.Exp(spread * Math.Cos(angle))));
        _phasesPerUnit = (float)(Phases / period);
        _highest = (float)(MostFlattening / gentlestSlope * Rms(sawtooth));
        _rootOfShare = (float)Math.Sqrt(Math.Min(MostVariance, 1 - evenness));
        _patchMean = (float)Math.Sqrt(evenness);
        _patchContrast = (float)Math.Sqrt((1 - evenness) / ClampedVariance);
    }

    /// <summary>Turns smooth noise with a variance of 1 into the patches' factor on the fine scales.</summary>
    public void ToPatches(Span<float> noise)
    {
        TensorPrimitives.Clamp(noise, -1, 1, noise);
        TensorPrimitives.Multiply(noise, _patchContrast, noise);
        TensorPrimitives.Add(noise, _patchMean, noise);
    }

    /// <summary>A member's value at one pixel.</summary>
    /// <param name="fill">The fill there.</param>
    /// <param name="broad">The broad scales' sum.</param>
    /// <param name="deviation">Its standard deviation.</param>
    /// <param name="fine">The fine scales' sum, times the patches' factor.</param>
    /// <param name="phase">From 0 to 1, drawn for the scene.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Shape(double fill, float broad, float deviation, float fine, float phase)
    {
        var share = deviation * _rootOfShare > _highest ? _highest / deviation : _rootOfShare;
        var smooth = fill + (MathF.Sqrt(1 - (share * share)) * broad);
        var place = double.ConvertToIntegerNative<long>(Math.Floor((smooth * _phasesPerUnit) + (phase * Phases))) & (Phases - 1);
        return smooth + (share * deviation * _sawtooth[place]) + (_roughness[place] * fine);
    }

    private static double Rms(double[] values) => Math.Sqrt(values.Average(value => value * value));

    private static float[] WithUnitRms(double[] values)
    {
        var rms = Rms(values);
        return Array.ConvertAll(values, value => (float)(value / rms));
    }
}
