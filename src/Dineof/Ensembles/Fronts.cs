using System.Numerics;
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

    /// <summary>The evenness falls from 1 in so many steps, to a half. There the calm between patches has little texture left.</summary>
    private const int Strengths = 8;

    private const int Phases = 256;

    private readonly float[] _sawtooth, _roughness;
    private readonly float _periodsPerUnit, _highest, _rootOfShare, _patchMean, _patchContrast;

    /// <param name="evenness">The mean size of the fine scales over that of Gaussian ones. At 1 nothing changes.</param>
    /// <param name="gapError">The RMS error in the gaps.</param>
    private Fronts(double evenness, double gapError)
    {
        // Fronts and patches each have a factor with a mean square of 1 and a mean of √evenness. For the fronts that takes this spread.
        var spread = Math.Sqrt(-2 * Math.Log(evenness));
        double[] angles = [.. Enumerable.Range(0, Phases).Select(phase => 2 * Math.PI * phase / Phases)];
        var sawtooth = Array.ConvertAll(angles, angle => Math.Atan2(Sharpness * Math.Sin(angle), 1 - (Sharpness * Math.Cos(angle))));
        var period = gapError > 0 ? PeriodInErrors * gapError : 1;
        var gentlestSlope = Sharpness / (1 + Sharpness) * 2 * Math.PI / period;
        _sawtooth = WithUnitRms(sawtooth);
        _roughness = WithUnitRms(Array.ConvertAll(angles, angle => Math.Exp(spread * Math.Cos(angle))));
        _periodsPerUnit = (float)(1 / period);
        _highest = (float)(MostFlattening / gentlestSlope * Rms(sawtooth));
        _rootOfShare = (float)Math.Sqrt(Math.Min(MostVariance, 1 - evenness));
        _patchMean = (float)Math.Sqrt(evenness);
        _patchContrast = (float)Math.Sqrt((1 - evenness) / ClampedVariance);
    }

    /// <summary>From no fronts to the strongest.</summary>
    public static Fronts[] Choices(double gapError) =>
        [.. Enumerable.Range(0, Strengths).Select(strength => new Fronts(1 - (0.5 * strength / (Strengths - 1)), gapError))];

    /// <summary>A member less the fill in one vector of the gaps, where the broad and the fine scales have these deviations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Departure(GapDraws gaps, int first, Vector<float> broad, Vector<float> fine)
    {
        var height = Vector.MinNative(broad * _rootOfShare, new(_highest));
        var smooth = Vector.SquareRoot((broad * broad) - (height * height)) * new Vector<float>(gaps.Broad, first);
        var periods = ((new Vector<float>(gaps.Fill, first) + smooth) * _periodsPerUnit) + new Vector<float>(gaps.Phase);
        var places = Vector.ConvertToInt32Native((periods - Vector.Floor(periods)) * Phases) & new Vector<int>(Phases - 1);
        var clamped = Vector.ClampNative(new(gaps.Patch, first), -Vector<float>.One, Vector<float>.One);
        var patch = new Vector<float>(_patchMean) + (_patchContrast * clamped);
        var (sawtooth, roughness) = (At(_sawtooth, places), At(_roughness, places));
        return smooth + (height * sawtooth) + (roughness * patch * fine * new Vector<float>(gaps.Fine, first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(float[] table, Vector<int> places)
    {
        var values = default(InlineArray16<float>);
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            values[lane] = table[places[lane]];
        }

        return Vector.Create<float>(values);
    }

    private static double Rms(double[] values) => Math.Sqrt(values.Average(value => value * value));

    private static float[] WithUnitRms(double[] values)
    {
        var rms = Rms(values);
        return Array.ConvertAll(values, value => (float)(value / rms));
    }
}
